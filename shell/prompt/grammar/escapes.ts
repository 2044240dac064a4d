/** `$'...'`, in which a backslash means what it does in C. */
import { decodeText, encodeText } from "../../../posix/text.ts";
import type { Cursor } from "./cursor.ts";

const ESCAPE =
  /\\(?:[0-7]{1,3}|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,4}|U[\da-fA-F]{1,8}|c[@-[\]-_a-z]|[abeEfnrtv\\'"?])/y;
const LETTERS: Record<string, number> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27, E: 27 };

/** Reads up to and including the closing quote. As in bash, a NUL ends the text. */
export function readEscaped(cursor: Cursor): string {
  const pieces: Uint8Array[] = [];
  while (!cursor.take(/'/y)) {
    const escape = cursor.take(ESCAPE);
    pieces.push(escape ? bytesFor(escape) : encodeText(cursor.take(/[^'\\]+/y) ?? cursor.next()));
  }
  return decodeText(Buffer.concat(pieces)).split("\0", 1)[0];
}

function bytesFor(escape: string): Uint8Array {
  const [letter, rest] = [escape[1], escape.slice(2)];
  if (/\d/.test(letter)) return Uint8Array.of(parseInt(letter + rest, 8));
  if (letter === "c") return Uint8Array.of(rest.charCodeAt(0) & 0x1f);
  if (rest === "") return Uint8Array.of(LETTERS[letter] ?? letter.charCodeAt(0));
  const code = parseInt(rest, 16);
  if (letter === "x") return Uint8Array.of(code);
  return Buffer.from(code > 0x10ffff ? escape : String.fromCodePoint(code));
}
