/** The settings behind `read-options`, `print-options` and `debug-options`, under their Scheme names. */
import { Str } from "../values/string.ts";
import { intern, type Value } from "../values/values.ts";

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

export interface DebugOptions {
  readonly backwards: boolean;
  readonly width: Value;
  readonly depth: Value;
  readonly backtrace: boolean;
  readonly stack: Value;
  /** `#f`, `#t` or `base`. */
  readonly "show-file-name": Value;
  readonly "warn-deprecated": boolean;
}

/** A change replaces the whole set, so a set that was taken earlier can be compared by identity. */
export const options: { read: ReadOptions; print: PrintOptions; debug: DebugOptions } = {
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
  debug: {
    backwards: false,
    width: 79,
    depth: 20,
    backtrace: true,
    stack: 838860,
    "show-file-name": true,
    "warn-deprecated": false,
  },
};
