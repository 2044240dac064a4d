/** Base64, in RFC 4648's two alphabets. */
import { decodeText } from "../../posix/text.ts";
import { integerIn, Library, miscError, named, orFalse, text, truth } from "../../shell/api/primitives.ts";
import { byteSource, joinPieces, piecesOf } from "./data/byte-sources.ts";
import { withPort } from "./data/ports.ts";

export const library = new Library();

const style = [named(truth, false), named(orFalse(integerIn(1, 0x7fffffff)))] as const;

function encode(pieces: Iterable<Uint8Array>, url: boolean, wrap: number | undefined): string {
  const encoded = joinPieces(pieces).toString(url ? "base64url" : "base64");
  if (wrap === undefined) return encoded;
  const lines: string[] = [];
  for (let at = 0; at < encoded.length; at += wrap) lines.push(encoded.slice(at, at + wrap));
  return lines.join("\n");
}

/** Node's decoder silently skips invalid characters, so the text is checked first. */
function decode(pieces: Iterable<Uint8Array>): Buffer {
  const source = decodeText(joinPieces(pieces));
  const foreign = /[^\w+/=\- \t\r\n]/u.exec(source);
  if (foreign !== null)
    throw miscError("bad base64: ~s at index ~a is not in its alphabet", [foreign[0], foreign.index]);
  const early = /=[ \t\r\n]*[\w+/-]/.exec(source);
  if (early !== null) throw miscError("bad base64: the padding at index ~a is not at the end", [early.index]);
  const padded = source.replace(/[ \t\r\n]+/g, "");
  const digits = padded.includes("=") ? padded.indexOf("=") : padded.length;
  const complete = digits === padded.length || padded.length === 4 * Math.ceil(digits / 4);
  if (digits % 4 === 1 || !complete) throw miscError("bad base64: it is cut short or wrongly padded");
  return Buffer.from(padded, "base64");
}

library.define(
  "base64-encode data url wrap",
  [byteSource, ...style],
  "Return DATA, a string, a bytevector or a port, in base64. #:url #t uses - and _ and no padding; " +
    "#:wrap N breaks the text into lines of N characters.",
  encode,
);

library.define(
  "base64-encode-file file url wrap",
  [text, ...style],
  "Return FILE's contents as `base64-encode' would.",
  (file, url, wrap) => withPort(file, "r", (port) => encode(piecesOf(port), url, wrap)),
);

library.define(
  "base64-decode data",
  [byteSource],
  "Return the bytevector that DATA, a string, a bytevector or a port, encodes in either alphabet of base64.",
  (pieces) => new Uint8Array(decode(pieces)),
);

library.define(
  "base64-decode-string data",
  [byteSource],
  "Like `base64-decode', but return the bytes as UTF-8 text.",
  (pieces) => decodeText(decode(pieces)),
);
