/** Regular expressions and globs. */
export { Cache } from "../patterns/cache.ts";
export { compileComponent, expandGlobBraces } from "../patterns/glob/patterns.ts";
export { glob, sortedNames } from "../patterns/glob/search.ts";
export { POSIX_CLASSES, WORD } from "../patterns/posix-classes.ts";
export { FLAG_GROUP, flagGroupOpening, hasFlagGroups, withoutFlags } from "../patterns/regexp/flag-groups.ts";
export { Matcher } from "../patterns/regexp/matcher.ts";
export { parsePosix } from "../patterns/regexp/parse-posix.ts";
export {
  BASIC,
  EXTENDED,
  firstMatch,
  IGNORE_CASE,
  NEWLINE,
  pattern,
  posixRegexp,
  PosixRegexp,
  quotePosix,
} from "../patterns/regexp/posix-regexp.ts";
export { groupNames, Regexp, syntaxError } from "../patterns/regexp/regexp.ts";
export {
  NOT_END,
  NOT_START,
  type Searcher,
  searchNatively,
  type Spans,
  spansOf,
} from "../patterns/regexp/search.ts";
export { classMembers } from "../patterns/regexp/translate.ts";
export {
  ANYTHING,
  type Assertion,
  MAX_NESTING,
  PatternError,
  TOO_BIG,
  type Tree,
} from "../patterns/regexp/tree.ts";
