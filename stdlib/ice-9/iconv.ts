/** Whole strings to bytes and back, in any encoding. */
import {
  codecNamed,
  decodeBytes,
  encodeString,
  type Strategy,
  strategyNamed,
} from "../../shell/api/ports.ts";
import { bytevector, Library, optional, text } from "../../shell/api/primitives.ts";

export const library = new Library();

const strategy = optional<Strategy>(strategyNamed, "error");

library.define(
  "string->bytevector string encoding strategy",
  [text, text, strategy],
  "Return the bytes of STRING in ENCODING. STRATEGY, by default error, is for characters that it lacks.",
  (string, encoding, strategy) => encodeString(string, codecNamed(encoding), strategy),
);

library.define(
  "bytevector->string bytevector encoding strategy",
  [bytevector, text, strategy],
  "Return the text that BYTEVECTOR holds in ENCODING. STRATEGY, by default error, is for invalid bytes.",
  (bytes, encoding, strategy) => decodeBytes(bytes, codecNamed(encoding), strategy),
);
