/** Writing a text so that the shell reads it back, in each of the styles that bash uses. */
import { encodeText } from "../../../posix/text.ts";

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Cn}\u2028\u2029]/u;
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
  return UNPRINTABLE.test(text) ? dollarQuoted(text) : singleQuoted(text);
}

/** As `declare -p` shows a value. */
export function doubleQuoted(text: string): string {
  return UNPRINTABLE.test(text) ? dollarQuoted(text) : `"${text.replace(/[$`"\\]/g, "\\$&")}"`;
}

/** As `set` shows a value. */
export function quotedIfNeeded(text: string): string {
  return UNPRINTABLE.test(text) ? dollarQuoted(text) : SPECIAL.test(text) ? singleQuoted(text) : text;
}

/** As `set -x` shows a word. */
export function traced(text: string): string {
  return text === "" || SPECIAL.test(text) ? singleQuoted(text) : quotedIfNeeded(text);
}

/** As `printf %q` gives it. */
export function backslashed(text: string): string {
  if (text === "" || UNPRINTABLE.test(text)) return alwaysQuoted(text);
  return text.replace(/[ '"\\|&;()<>!{}*[?\]^$`,]|^#|(?<=^|[=:])~/g, "\\$&");
}

/** As `declare -p` shows the key of an associative array. */
export function quotedKey(text: string): string {
  return text === "@" || SPECIAL.test(text) || UNPRINTABLE.test(text) ? doubleQuoted(text) : text;
}

function dollarQuoted(text: string): string {
  const octal = (char: string) =>
    Array.from(encodeText(char), (byte) => `\\${byte.toString(8).padStart(3, "0")}`).join("");
  const escaped = text.replace(new RegExp(`${UNPRINTABLE.source}|[\\\\']`, "gu"), (char) =>
    Object.hasOwn(NAMED, char) ? `\\${NAMED[char]}` : octal(char),
  );
  return `$'${escaped}'`;
}
