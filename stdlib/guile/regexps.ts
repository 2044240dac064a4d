/** Compiling POSIX regexps, and running any regexp. */
import {
  BASIC,
  EXTENDED,
  firstMatch,
  IGNORE_CASE,
  NEWLINE,
  NOT_END,
  NOT_START,
  posixRegexp,
  Regexp,
} from "../../shell/api/patterns.ts";
import { any, instanceOf, int, Library, optional, rest, string, text } from "../../shell/api/primitives.ts";
import { from } from "../../shell/api/values.ts";

export const library = new Library("computes");

library.constant("regexp/basic", BASIC);
library.constant("regexp/extended", EXTENDED);
library.constant("regexp/icase", IGNORE_CASE);
library.constant("regexp/newline", NEWLINE);
library.constant("regexp/notbol", NOT_START);
library.constant("regexp/noteol", NOT_END);

library.define("regexp? x", [any], "Return #t if X is a regexp.", (x) => x instanceof Regexp);

library.define(
  "make-regexp pattern flags",
  [text, rest(int)],
  "Compile PATTERN, in POSIX's extended notation. FLAGS are regexp/basic, regexp/icase and regexp/newline.",
  (pattern, flags) =>
    posixRegexp(
      pattern,
      flags.reduce((all, flag) => (flag === BASIC ? all & ~EXTENDED : all | flag), EXTENDED),
    ),
);

library.define(
  "regexp-exec regexp s start flags",
  [instanceOf<Regexp>(Regexp, "regexp"), string, from, optional(int, 0)],
  "Return the first match of REGEXP in S from START on, or #f. FLAGS combines regexp/notbol and regexp/noteol.",
  firstMatch,
);
