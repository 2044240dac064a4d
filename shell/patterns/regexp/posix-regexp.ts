/** Regexps made from POSIX's notation. */
import type { Str } from "../../runtime/values/string.ts";
import { rangeEnd } from "../../runtime/text/arguments.ts";
import { text, type Type } from "../../runtime/primitives/types.ts";
import type { Value } from "../../runtime/values/values.ts";
import { BackReferenceMatcher } from "./back-references.ts";
import { Matcher } from "./matcher.ts";
import { parsePosix, type RegexOptions } from "./parse-posix.ts";
import { Program } from "./program.ts";
import { Cache } from "../cache.ts";
import { Regexp, syntaxError } from "./regexp.ts";
import type { Searcher } from "./search.ts";
import { PatternError } from "./tree.ts";

/** The flags of `make-regexp`. */
export const BASIC = 0;
export const EXTENDED = 1;
export const IGNORE_CASE = 2;
export const NEWLINE = 4;

export class PosixRegexp extends Regexp {
  protected readonly searcher: Searcher;

  constructor(
    readonly source: string,
    readonly options: RegexOptions,
  ) {
    super();
    const parsed = parsePosix(source, options);
    this.searcher = parsed.refersBack
      ? new BackReferenceMatcher(new Program(parsed), options.ignoreCase)
      : new Matcher(parsed);
  }

  protected hidesPrefix(): boolean {
    return true;
  }
}

/** By flags. */
const caches: Cache<PosixRegexp>[] = [];

export function posixRegexp(source: string, flags = EXTENDED): PosixRegexp {
  const cache = (caches[flags & (EXTENDED | IGNORE_CASE | NEWLINE)] ??= new Cache());
  return cache.get(source) ?? cache.keep(source, compile(source, flags));
}

function compile(source: string, flags: number): PosixRegexp {
  const has = (flag: number) => (flags & flag) !== 0;
  try {
    return new PosixRegexp(source, {
      extended: has(EXTENDED),
      ignoreCase: has(IGNORE_CASE),
      newline: has(NEWLINE),
    });
  } catch (error) {
    throw error instanceof PatternError ? syntaxError(error.message, source, "make-regexp") : error;
  }
}

/** An argument that is a regexp, or a string in the extended notation. */
export const pattern: Type<Regexp> = (value, position) =>
  value instanceof Regexp ? value : posixRegexp(text(value, position));

/** A pattern that matches just `literal`, in either notation. */
export function quotePosix(literal: string): string {
  return literal.replace(/[[*.\\^$]/g, "\\$&").replace(/[()+?{}|]/g, "[$&]");
}

/** What `regexp-exec`, `string-match` and `regexp-search` do: `start` is checked, and no match gives `#f`. */
export function firstMatch(regexp: Regexp, s: Str, start: number, flags: number): Value {
  if (start !== 0) rangeEnd(s, start, undefined);
  return regexp.match(s, start, flags);
}
