/** Writing a text so that the shell reads it back, in each of the styles that bash uses. */
import { encodeText } from "../../../posix/text.ts";

/** It is text, since a regexp with Unicode's classes takes long to make and most scripts need none. */
const UNPRINTABLE = String.raw`[\p{Cc}\p{Cs}\p{Cn}\u2028\u2029]`;
const SPECIAL = /[ \t\n'"\\|&;()<>!{}*[?\]^$`]|^#|(?:^|[=:])~/;
const NAMED: Readonly<Record<string, string>> = {
  "\x07": "a",
  "\b": "b",
  "\x1b": "E",
  "\f": "f",
  "\n": "n",
  "\r": "r",
  "\t": "t",
  "\v": "v",
  "\\": "\\",
  "'": "'",
};

export function singleQuoted(text: string): string {
  return text === "'" ? "\\'" : `'${text.replaceAll("'", "'\\''")}'`;
}

/** As `${x@Q}` gives it. */
export function alwaysQuoted(text: string): string {
  return isUnprintable(text) ? dollarQuoted(text) : singleQuoted(text);
}

/** As `declare -p` shows a value. */
export function doubleQuoted(text: string): string {
  return isUnprintable(text) ? dollarQuoted(text) : `"${text.replace(/[$`"\\]/g, "\\$&")}"`;
}

/** As `set` shows a value. */
export function quotedIfNeeded(text: string): string {
  return isUnprintable(text) ? dollarQuoted(text) : SPECIAL.test(text) ? singleQuoted(text) : text;
}

/** As `set -x` shows a word. */
export function traced(text: string): string {
  return text === "" || SPECIAL.test(text) ? singleQuoted(text) : quotedIfNeeded(text);
}

/** As `printf %q` gives it. */
export function backslashed(text: string): string {
  if (text === "" || isUnprintable(text)) return alwaysQuoted(text);
  return text.replace(/[ '"\\|&;()<>!{}*[?\]^$`,]|^#|(?<=^|[=:])~/g, "\\$&");
}

/** As `declare -p` shows the key of an associative array. */
export function quotedKey(text: string): string {
  return text === "@" || SPECIAL.test(text) || isUnprintable(text) ? doubleQuoted(text) : text;
}

function dollarQuoted(text: string): string {
  const octal = (char: string) =>
    Array.from(encodeText(char), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const escaped = text.replace(new RegExp(`${UNPRINTABLE}|[\\\\']`, "gu"), (char) =>
    Object.hasOwn(NAMED, char) ? `\\${NAMED[char]}` : octal(char),
  );
  return `$'${escaped}'`;
}

function isUnprintable(text: string): boolean {
  return /[^ -~]/.test(text) && new RegExp(UNPRINTABLE, "u").test(text);
}
