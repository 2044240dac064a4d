/** Message digests, in hexadecimal as sha256sum and md5sum print them. */
import type * as Crypto from "node:crypto";
import { Library, text } from "../../shell/api/primitives.ts";
import { byteSource, joinPieces, piecesOf } from "./data/byte-sources.ts";
import { withPort } from "./data/ports.ts";

export const library = new Library();

function digest(algorithm: string, pieces: Iterable<Uint8Array>, key?: Uint8Array): string {
  const crypto = require("node:crypto") as typeof Crypto;
  const hash = key === undefined ? crypto.createHash(algorithm) : crypto.createHmac(algorithm, key);
  for (const piece of pieces) hash.update(piece);
  return hash.digest("hex");
}

for (const [algorithm, title] of Object.entries({
  md5: "MD5",
  sha1: "SHA-1",
  sha256: "SHA-256",
  sha512: "SHA-512",
})) {
  library.define(
    `${algorithm} data`,
    [byteSource],
    `Return the ${title} digest of DATA in hexadecimal. DATA is a string, a bytevector, or a port to read to its end.`,
    (pieces) => digest(algorithm, pieces),
  );

  library.define(
    `${algorithm}-file file`,
    [text],
    `Return the ${title} digest of FILE's contents in hexadecimal.`,
    (file) => withPort(file, "r", (port) => digest(algorithm, piecesOf(port))),
  );
}

library.define(
  "hmac-sha256 key data",
  [byteSource, byteSource],
  "Return the HMAC-SHA-256 of DATA under KEY in hexadecimal. Each is a string, a bytevector or a port.",
  (key, pieces) => digest("sha256", pieces, joinPieces(key)),
);
