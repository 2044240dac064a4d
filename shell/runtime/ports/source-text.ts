/** Decoding a file however its editor saved it. */
import { decodeText } from "../../../posix/text.ts";
import { miscError } from "../exceptions/errors.ts";
import { findCodec } from "./encodings.ts";
import { readAllText } from "./read-text.ts";
import { openInputBytes } from "./string-ports.ts";

/** How far into a file its encoding may be declared. */
export const DECLARATION_REACH = 500;

/** The encoding that a byte-order mark announces. */
export function encodingByMark(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return "UTF-8";
  if ((a === 0xff && b === 0xfe && c === 0 && d === 0) || (a === 0 && b === 0 && c === 0xfe && d === 0xff))
    return "UTF-32";
  if ((a === 0xff && b === 0xfe) || (a === 0xfe && b === 0xff)) return "UTF-16";
  return undefined;
}

/** The encoding that a comment near the top names with `coding:` or `coding=`. */
export function declaredEncoding(bytes: Uint8Array): string | undefined {
  const head = Buffer.from(bytes.subarray(0, DECLARATION_REACH + 48)).toString("latin1");
  if (!head.includes("coding")) return undefined;
  const match = /coding[:=][ \t]*([\w\-.:/,+=()]+)/.exec(head);
  if (match === null || match.index >= DECLARATION_REACH) return undefined;
  const before = head.slice(0, match.index);
  const inComment =
    before.lastIndexOf(";") > before.lastIndexOf("\n") || before.lastIndexOf("#!") > before.lastIndexOf("!#");
  return inComment ? match[1].toUpperCase() : undefined;
}

/**
 * The text of a script, with plain newlines. A byte-order mark decides the encoding, then a `coding:` comment; else
 * it is UTF-8, and bytes that are not (a Latin-1 comment, say) are kept as they are.
 */
export function decodeSource(bytes: Uint8Array): string {
  const encoding = encodingByMark(bytes) ?? unmarkedUtf16(bytes) ?? declaredEncoding(bytes);
  const text = encoding === undefined ? decodeText(bytes) : decodeAs(encoding, bytes);
  if (!text.includes("\r")) return text;
  return text.includes("\n") ? text.replaceAll("\r\n", "\n") : text.replaceAll("\r", "\n");
}

export function unmarkedUtf16([a, b, c, d]: Uint8Array): string | undefined {
  if (a > 0 && b === 0 && c > 0 && d === 0) return "UTF-16LE";
  return a === 0 && b > 0 && c === 0 && d > 0 ? "UTF-16BE" : undefined;
}

function decodeAs(encoding: string, bytes: Uint8Array): string {
  // Emacs adds the kind of line end to the name.
  const codec = findCodec(encoding.replace(/-(UNIX|DOS|MAC)$/, ""));
  if (codec === undefined)
    throw miscError("unknown character encoding in the coding: line: ~a", [encoding], false);
  const port = openInputBytes(bytes);
  port.setEncoding(encoding, codec);
  port.strategy = "preserve";
  return readAllText(port);
}
