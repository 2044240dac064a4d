/** Reading a file in one call, and the bytes that writing one takes. */
import { decodeText, encodeText } from "../../posix/text.ts";
import {
  codecNamed,
  currentInput,
  encodeString,
  encodingByMark,
  Port,
  readAllText,
  setEncodingByName,
} from "../../shell/api/ports.ts";
import { Library, named, optional, orFalse, text, truth } from "../../shell/api/primitives.ts";
import { stringList } from "../../shell/api/values.ts";
import { joinPieces, piecesOf } from "./data/byte-sources.ts";
import { fileOrInputPort, withPort } from "./data/ports.ts";

export const library = new Library("reads");

function bytesOf(source: string | Port): Buffer {
  return withPort(source, "r", (port) => joinPieces(piecesOf(port)));
}

function textIn(source: string | Port, encoding: string | undefined): string {
  return withPort(source, "r", (port) => {
    if (encoding !== undefined) setEncodingByName(port, encoding);
    return readAllText(port);
  });
}

library.define(
  "read-file source encoding binary?",
  [optional(fileOrInputPort), named(orFalse(text)), named(truth, false)],
  "Return all the text of SOURCE, a file name or a port. A file is read as UTF-8 unless ENCODING is given, and " +
    "every byte of it is kept. With #:binary? #t, return a bytevector.",
  (source = currentInput(), encoding, binary) => {
    if (binary) return new Uint8Array(bytesOf(source));
    return source instanceof Port || encoding !== undefined
      ? textIn(source, encoding)
      : decodeText(bytesOf(source));
  },
);

library.define(
  "read-lines source encoding",
  [optional(fileOrInputPort), named(orFalse(text))],
  "Return the lines of SOURCE, a file name or a port, without their LF or CRLF. A byte-order mark is obeyed and dropped.",
  (source = currentInput(), encoding) => {
    const whole = withPort(source, "r", (port) => {
      if (source instanceof Port || encoding !== undefined) return textIn(port, encoding);
      port.input.require(4);
      return textIn(port, encodingByMark(port.input.bytes.subarray(port.input.start, port.input.end)));
    });
    const lines = whole.replace(/^\ufeff/, "").split(/\r?\n/);
    if (lines.at(-1) === "") lines.pop();
    return stringList(lines);
  },
);

library.define(
  "%text->bytes text encoding",
  [text, orFalse(text)],
  "Return TEXT in ENCODING, or else in UTF-8 with its stray bytes.",
  (contents, encoding) =>
    new Uint8Array(
      encoding === undefined ? encodeText(contents) : encodeString(contents, codecNamed(encoding), "error"),
    ),
);
