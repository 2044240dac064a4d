/** Backslash escapes, as `$'...'`, `echo -e` and `printf` have them. */
import { decodeText, encodeText, ESCAPED_BYTE } from "../../../posix/text.ts";

const SIMPLE: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  e: "\x1b",
  E: "\x1b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
};

const COMMON = String.raw`[abeEfnrtv\\]|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}`;

/** They differ in how a number in octal is written, and in what `\c` means. */
const STYLES = {
  quote: String.raw`\\(${COMMON}|[0-7]{1,3}|['"?]|c\\\\|c[^])`,
  format: String.raw`\\(${COMMON}|[0-7]{1,3}|['"?])`,
  echo: String.raw`\\(${COMMON}|0[0-7]{0,3}|c[^]*)`,
  "%b": String.raw`\\(${COMMON}|0?[0-7]{1,3}|c[^]*)`,
};

/** `stopped` says that a `\c` asked for nothing more to be printed. */
export function decodeEscapes(text: string, style: keyof typeof STYLES): { text: string; stopped: boolean } {
  let stopped = false;
  if (!text.includes("\\")) return { text, stopped };
  const decoded = text.replace(new RegExp(STYLES[style], "g"), (_, escape: string) => {
    const [letter] = escape;
    if (letter === "c" && style === "quote")
      return escape === "c?" ? "\x7f" : String.fromCharCode(escape.charCodeAt(1) & 0x1f);
    if (letter === "c") stopped = true;
    if (letter === "x") return byte(parseInt(escape.slice(1), 16));
    if (letter === "u" || letter === "U") return character(parseInt(escape.slice(1), 16));
    if (/\d/.test(letter)) return byte(parseInt(escape, 8) & 0xff);
    return stopped ? "" : (SIMPLE[letter] ?? letter);
  });
  return { text: joinBytes(decoded), stopped };
}

/** Turns each run of single bytes that is valid UTF-8 into its character. */
export function joinBytes(text: string): string {
  return ESCAPED_BYTE.test(text) ? decodeText(encodeText(text)) : text;
}

export function byte(code: number): string {
  return String.fromCharCode(code < 0x80 ? code : 0xdc00 + code);
}

/** A number that is no character gets the bytes that UTF-8's scheme would give it. */
function character(code: number): string {
  if (code < 0xd800 || (code > 0xdfff && code <= 0x10ffff)) return String.fromCodePoint(code);
  if (code > 0x7fffffff) return "";
  const following = code < 0x10000 ? 2 : code < 0x200000 ? 3 : code < 0x4000000 ? 4 : 5;
  let bytes = byte(((0xff80 >> following) & 0xff) | (code >> (6 * following)));
  for (let i = following - 1; i >= 0; i--) bytes += byte(0x80 | ((code >> (6 * i)) & 0x3f));
  return bytes;
}
