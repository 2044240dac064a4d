/** Between the strings of scsh's messages and the bytes that travel. */
import { decodeText, encodeText } from "../../posix/text.ts";
import { bytevector, index, Library, text } from "../../shell/api/primitives.ts";

export const library = new Library();

library.define(
  "%text->bytes text",
  [text],
  "Return TEXT in UTF-8, with stray bytes as they were.",
  (message) => Uint8Array.from(encodeText(message)),
);

library.define(
  "%bytes->text bytes end",
  [bytevector, index],
  "Return the text of BYTES up to END.",
  (bytes, end) => decodeText(bytes, 0, end),
);
