/** Searching with a regexp. */
import { firstMatch, pattern } from "../../shell/api/patterns.ts";
import { any, int, Library, optional, string } from "../../shell/api/primitives.ts";
import { from, rangeEnd } from "../../shell/api/values.ts";
import { looksLikeSre } from "./sre/parse.ts";

export const library = new Library();

const searching = [pattern, string, from, optional(int, 0)] as const;

library.define(
  "regexp-search regexp s start flags",
  searching,
  "Return the first match of REGEXP in S from START on, or #f.",
  firstMatch,
);

library.define(
  "regexp-search? regexp s start flags",
  searching,
  "Return #t if REGEXP matches in S from START on.",
  (regexp, s, start, flags) => {
    if (start !== 0) rangeEnd(s, start, undefined);
    return regexp.find(s, start, flags) !== undefined;
  },
);

library.define(
  "->regexp pattern",
  [pattern],
  "Return PATTERN, a regexp or a string in POSIX's notation, as a regexp.",
  (regexp) => regexp,
);

library.define(
  "sre-form? x rename compare",
  [any, optional(any), optional(any)],
  "Return #t if the datum X has the look of an SRE.",
  (x) => looksLikeSre(x),
);
