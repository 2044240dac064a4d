/** From a terminal's bytes to keys, named as Emacs does: "C-a", "M-f", "C-M-k", "up", "C-left". */
import { decodeText } from "../../../posix/text.ts";
import type { Terminal } from "./terminal.ts";

export interface Key {
  /** "text" for a character, "paste", "unknown", or "hangup" once the terminal has gone. */
  readonly name: string;
  readonly text?: string;
}

const ESCAPE = 0x1b;
/** How long the rest of a key's bytes may take to come. */
const KEY_MS = 100;
const SEQUENCE_MS = 1000;
/** The same for a paste, so that one whose end was lost does not hold the keyboard for good. */
const PASTE_MS = 5000;
const PASTE_END = [...Buffer.from("\x1b[201~")];

const CONTROLS: Record<number, string> = {
  0x08: "backspace",
  0x09: "tab",
  0x0a: "enter",
  0x0d: "enter",
  0x7f: "backspace",
};
const BY_LETTER: Record<string, string> = {
  A: "up",
  B: "down",
  C: "right",
  D: "left",
  F: "end",
  H: "home",
  M: "enter",
  Z: "S-tab",
  c: "C-right",
  d: "C-left",
};
const BY_NUMBER: Record<string, string> = { 1: "home", 3: "delete", 4: "end", 7: "home", 8: "end" };

/** Escape is a prefix that means Meta, however slowly the next key follows, unless it `escapes` from something. */
export function readKey(terminal: Terminal, escapes: boolean): Key {
  let byte = terminal.readByte();
  if (byte === undefined) return { name: "hangup" };
  if (byte !== ESCAPE) return plainKey(terminal, byte);
  let escapesRead = 0;
  for (; byte === ESCAPE; escapesRead++) byte = terminal.readByte(escapes ? KEY_MS : Infinity);
  if (byte === undefined) return { name: "escape" };
  if (byte === 0x5b || byte === 0x4f) {
    const key = sequence(terminal);
    return escapesRead > 1 && key.text === undefined ? { name: withMeta(key.name) } : key;
  }
  const { name, text } = plainKey(terminal, byte);
  return { name: name === "C-c" ? name : withMeta(text?.toLowerCase() ?? name) };
}

/** The next character, whatever it is. */
export function readLiteral(terminal: Terminal): string {
  const byte = terminal.readByte();
  return byte === undefined ? "" : character(terminal, byte);
}

function withMeta(name: string): string {
  return name.startsWith("C-") ? `C-M-${name.slice(2)}` : `M-${name}`;
}

function plainKey(terminal: Terminal, byte: number): Key {
  if (byte in CONTROLS) return { name: CONTROLS[byte] };
  if (byte < 0x20) return { name: `C-${String.fromCharCode(byte + 0x40).toLowerCase()}` };
  return { name: "text", text: character(terminal, byte) };
}

function character(terminal: Terminal, lead: number): string {
  const bytes = [lead];
  const length = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  while (bytes.length < length) {
    const byte = terminal.readByte(SEQUENCE_MS);
    if (byte === undefined) break;
    if ((byte & 0xc0) !== 0x80) {
      terminal.unreadByte(byte);
      break;
    }
    bytes.push(byte);
  }
  return decodeText(Uint8Array.from(bytes));
}

/** What follows `ESC [` or `ESC O`. It is read to its end even if it means nothing here. */
function sequence(terminal: Terminal): Key {
  let parameters = "";
  for (let byte; (byte = terminal.readByte(SEQUENCE_MS)) !== undefined;) {
    if (byte < 0x20) {
      terminal.unreadByte(byte);
      break;
    }
    const last = String.fromCharCode(byte);
    // The Linux console's function keys have a second bracket, and rxvt ends shifted keys with a dollar sign.
    if ((byte < 0x40 && last !== "$") || (last === "[" && parameters === "")) {
      parameters += last;
      continue;
    }
    if (parameters === "200" && last === "~") return { name: "paste", text: pasted(terminal) };
    const [number, modifiers = "1"] = parameters.split(";");
    const name = last === "~" ? BY_NUMBER[number] : BY_LETTER[last];
    if (name === undefined || !/^[\d;]*$/.test(parameters)) break;
    const held = Number(modifiers) - 1;
    return { name: `${held & 4 ? "C-" : ""}${held & 10 ? "M-" : ""}${name}` };
  }
  return { name: "unknown" };
}

function pasted(terminal: Terminal): string {
  const bytes: number[] = [];
  for (let byte, matched = 0; (byte = terminal.readByte(PASTE_MS)) !== undefined;) {
    bytes.push(byte);
    matched = byte === PASTE_END[matched] ? matched + 1 : Number(byte === ESCAPE);
    if (matched === PASTE_END.length) {
      bytes.length -= matched;
      break;
    }
  }
  return decodeText(Uint8Array.from(bytes));
}
