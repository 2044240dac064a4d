/** From a terminal's bytes to keys, named as Emacs does: "C-a", "M-f", "C-M-k", "up", "C-left". */
import { decodeText } from "../../../posix/text.ts";

/** The terminal, or the bytes of a binding. */
interface Terminal {
  readByte(timeoutMs?: number): number | undefined;
  unread(bytes: number[]): void;
}

export interface Key {
  /** "text" for a character, "paste", "unknown", or "hangup" once the terminal has gone. */
  readonly name: string;
  readonly text?: string;
}

const UNKNOWN: Key = { name: "unknown" };
const ESCAPE = 0x1b;
/** How long the rest of a key's bytes may take to come. */
const KEY_MS = 100;
/** vi waits less, since Escape is pressed all the time there. */
const VI_KEY_MS = 30;
const SEQUENCE_MS = 1000;
/** The same for a paste, so that one whose end was lost does not hold the keyboard for good. */
const PASTE_MS = 5000;
const PASTE_END = [...Buffer.from("\x1b[201~")];

const CONTROLS: Record<number, string> = {
  0x00: "C-space",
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
  P: "f1",
  Q: "f2",
  R: "f3",
  S: "f4",
  Z: "S-tab",
  c: "C-right",
  d: "C-left",
};
// prettier-ignore
const BY_NUMBER: Record<string, string> = {
  1: "home", 2: "insert", 3: "delete", 4: "end", 5: "page-up", 6: "page-down", 7: "home", 8: "end", 11: "f1", 12: "f2",
  13: "f3", 14: "f4", 15: "f5", 17: "f6", 18: "f7", 19: "f8", 20: "f9", 21: "f10", 23: "f11", 24: "f12",
};
/** After Escape, these start a string that a terminal sends as a report. */
const STRING_STARTS = "]P_^X";
/** And these a sequence with one more character. */
const SHORT_STARTS = "()*+#%N";
const SAME_KEYS: Record<string, string> = {
  "C-i": "tab",
  "C-j": "enter",
  "C-m": "enter",
  "C-h": "backspace",
  "C-@": "C-space",
  "C-/": "C-_",
};

/** What Escape is: a prefix that means Meta however slowly the next key follows, or that only if one follows at once, or a key. */
type Escape = "meta" | "key if alone" | "key";

/** Where Escape is a key, it still means Meta before a character if that `isBound`. */
export function readKey(terminal: Terminal, escape: Escape, isBound = (_name: string) => false): Key {
  let byte = terminal.readByte();
  if (byte === undefined) return { name: "hangup" };
  if (byte !== ESCAPE) return plainKey(terminal, byte);
  let escapesRead = 0;
  const patience = { meta: Infinity, "key if alone": KEY_MS, key: VI_KEY_MS }[escape];
  for (; byte === ESCAPE && (escapesRead === 0 || escape !== "key"); escapesRead++)
    byte = terminal.readByte(patience);
  if (byte === undefined) return { name: "escape" };
  const first = String.fromCharCode(byte);
  if (first === "[" || (first === "O" && (escape !== "key" || follows(terminal, /[A-DFHMP-S]/)))) {
    const key = sequence(terminal, first);
    return escapesRead > 1 && key.text === undefined && key.name !== "unknown"
      ? { name: withMeta(key.name) }
      : key;
  }
  // In vi, `P`, `X` and `^` are commands, so there a string must also start as reports do.
  const report = escape !== "key" ? /[^\x1b]/ : ({ "]": /[^\x1b]/, P: /[\d>!=+$|]/, _: /G/ }[first] ?? /$^/);
  if (STRING_STARTS.includes(first) && follows(terminal, report, first === "]" ? KEY_MS : VI_KEY_MS))
    return skipString(terminal);
  if (SHORT_STARTS.includes(first) && follows(terminal, escape === "key" ? /[\dB@G]/ : /[0-~]/))
    return (terminal.readByte(), UNKNOWN);
  if (escape === "key" && !isBound(withMeta(first))) return (terminal.unread([byte]), { name: "escape" });
  const key = plainKey(terminal, byte);
  return {
    name: key.name === "C-c" ? key.name : withMeta(keyName({ ...key, text: key.text?.toLowerCase() })),
  };
}

/** As a binding has it. */
export function keyName({ name, text }: Key): string {
  return name !== "text" ? name : text === " " ? "space" : text!;
}

export function namesOfKeys(bytes: Uint8Array): string[] {
  const left = [...bytes];
  const source = { readByte: () => left.shift(), unread: (more: number[]) => void left.unshift(...more) };
  const names: string[] = [];
  while (left.length > 0) names.push(keyName(readKey(source, "meta")));
  return names;
}

/** The name that `readKey` gives the key, or undefined if no terminal can send it. */
export function usualKeyName(written: string): string | undefined {
  const name = written
    .replace(/^M-C-/, "C-M-")
    .replace(/(?<=-)[A-Z]$|[A-Za-z]\w+$/, (last) => last.toLowerCase());
  const usual = Object.hasOwn(SAME_KEYS, name) ? SAME_KEYS[name] : name;
  const [, control, meta, key] = /^(C-)?(M-)?([^]*)$/.exec(usual)!;
  if ([...Object.values(BY_LETTER), ...Object.values(BY_NUMBER), "space"].includes(key)) return usual;
  if (control) return /^[a-z\\\]^_]$/.test(key) ? usual : undefined;
  return [...key].length === 1 || Object.values(CONTROLS).includes(key) || (key === "escape" && !meta)
    ? usual
    : undefined;
}

/** Whether another byte is on its way, and is of this kind. It is left to be read. */
function follows(terminal: Terminal, kind: RegExp, timeoutMs = VI_KEY_MS): boolean {
  const byte = terminal.readByte(timeoutMs);
  if (byte !== undefined) terminal.unread([byte]);
  return byte !== undefined && kind.test(String.fromCharCode(byte));
}

/** Up to BEL or `ESC \`. Ctrl-C gets the keyboard back from one that never ends. */
function skipString(terminal: Terminal): Key {
  for (let byte, last; (byte = terminal.readByte(SEQUENCE_MS)) !== undefined; last = byte) {
    if (byte === 0x03) return { name: "C-c" };
    if (byte === 0x07 || (last === ESCAPE && byte === 0x5c)) break;
  }
  return UNKNOWN;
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
      terminal.unread([byte]);
      break;
    }
    bytes.push(byte);
  }
  return decodeText(Uint8Array.from(bytes));
}

/** What follows `ESC [` or `ESC O`. It is read to its end even if it means nothing here. */
function sequence(terminal: Terminal, introducer: string): Key {
  let parameters = "";
  for (let byte; (byte = terminal.readByte(SEQUENCE_MS)) !== undefined;) {
    if (byte < 0x20) {
      terminal.unread([byte]);
      break;
    }
    const last = String.fromCharCode(byte);
    // The Linux console's function keys have a second bracket, and rxvt ends shifted keys with a dollar sign.
    if ((byte < 0x40 && !(last === "$" && /^\d+$/.test(parameters))) || (last === "[" && parameters === "")) {
      parameters += last;
      continue;
    }
    if (parameters === "200" && last === "~") return { name: "paste", text: pasted(terminal) };
    if (parameters === "" && last === "M") {
      if (introducer === "O") return { name: "enter" };
      // A mouse report of the oldest kind has three more bytes: the button, the column and the row.
      for (let i = 0; i < 3; i++) terminal.readByte(SEQUENCE_MS);
      while (follows(terminal, /[\x80-\xff]/)) terminal.readByte();
      break;
    }
    const [number, modifiers = "1"] = parameters.split(";");
    const name = last === "~" ? BY_NUMBER[number] : /^1?$/.test(number) ? BY_LETTER[last] : undefined;
    if (name === undefined || !/^(?:\d+(?:;\d+)?)?$/.test(parameters)) break;
    const held = Number(modifiers) - 1;
    return { name: `${held & 4 ? "C-" : ""}${held & 10 ? "M-" : ""}${name}` };
  }
  return UNKNOWN;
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
