/** The settings behind `read-options` and `print-options`, under their Scheme names. */
import { Str } from "./string.ts";
import { intern, type Value } from "./values.ts";

export interface ReadOptions {
  readonly positions: boolean;
  readonly "case-insensitive": boolean;
  /** `#f`, `prefix` or `postfix`. */
  readonly keywords: Value;
  readonly "r6rs-hex-escapes": boolean;
  readonly "square-brackets": boolean;
  readonly "hungry-eol-escapes": boolean;
  readonly "curly-infix": boolean;
  readonly "r7rs-symbols": boolean;
}

export interface PrintOptions {
  readonly "highlight-prefix": Value;
  readonly "highlight-suffix": Value;
  /** `#f`, `#t` or `reader`. */
  readonly "quote-keywordish-symbols": Value;
  readonly "escape-newlines": boolean;
  readonly "r7rs-symbols": boolean;
}

/** A change replaces the whole set, so a set that was taken earlier can be compared by identity. */
export const options: { read: ReadOptions; print: PrintOptions } = {
  read: {
    positions: true,
    "case-insensitive": false,
    keywords: false,
    "r6rs-hex-escapes": false,
    "square-brackets": true,
    "hungry-eol-escapes": false,
    "curly-infix": false,
    "r7rs-symbols": false,
  },
  print: {
    "highlight-prefix": new Str("{"),
    "highlight-suffix": new Str("}"),
    "quote-keywordish-symbols": intern("reader"),
    "escape-newlines": true,
    "r7rs-symbols": false,
  },
};
