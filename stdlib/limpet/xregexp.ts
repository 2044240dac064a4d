/** Regexps in Perl's style, on the xregexp package. They run on V8's engine: the first alternative that fits wins. */
import {
  Cache,
  groupNames,
  hasFlagGroups,
  Regexp,
  type Searcher,
  searchNatively,
  spansOf,
  syntaxError,
  withoutFlags,
} from "../../shell/api/patterns.ts";
import {
  char,
  Library,
  listOf,
  miscError,
  named,
  pair,
  string,
  symbol,
  text,
  truth,
  type Type,
  vector,
  wrongType,
} from "../../shell/api/primitives.ts";
import { addressOf, arrayToList, intern, Pair, Str, type Value } from "../../shell/api/values.ts";
import { findNested } from "./xregexp/nesting.ts";
import { type Piece, translate, type Translation } from "./xregexp/translate.ts";

export const library = new Library();

/** A JavaScript regexp that searches from its `lastIndex`. `more` are extra flags. */
function nativeRegexp({ source, flags }: Translation, more = ""): RegExp {
  return hasFlagGroups(source)
    ? new RegExp(withoutFlags(source, flags), `${more}gu`)
    : new RegExp(source, `${more}${flags}g`);
}

class PerlRegexp extends Regexp {
  protected readonly searcher: Searcher;

  constructor(readonly translation: Translation) {
    super();
    const regexp = nativeRegexp(translation, "d");
    this.searcher = {
      search(subject, from) {
        const match = searchNatively(regexp, subject, from);
        return match === null ? undefined : spansOf(match);
      },
    };
    const { names } = translation;
    if (names.length > 0)
      this.names = new Map(names.flatMap((name, i) => (name === null ? [] : [[name, i + 1]])));
  }

  protected hidesPrefix(): boolean {
    return false;
  }
}

/** Part of a pattern: another such regexp, or a string, which stands for itself. */
const piece: Type<Piece> = (value, position) => {
  if (value instanceof PerlRegexp) return value.translation;
  if (!(value instanceof Str)) throw wrongType(value, position, "string or xregexp");
  return value.text.replace(/\W/gu, (other) => `\\u{${other.codePointAt(0)!.toString(16)}}`);
};

const binding: Type<[string, Piece]> = (value, position) => {
  const { car, cdr } = pair(value, position);
  return [symbol(car, position).name, piece(cdr, position)];
};

const cache = new Cache<PerlRegexp>();

library.define(
  "xregexp pattern flags with",
  [text, named(text, ""), named(listOf(binding), [])],
  "Compile PATTERN, in Perl's style. FLAGS is a string of i, m, s, x and n. WITH is an alist that gives a string, " +
    "which matches as text, or another xregexp for each {{name}} in PATTERN.",
  (pattern, flags, bindings) => {
    if (!/^[imsxn]*$/.test(flags)) throw miscError("the flags are i, m, s, x and n, not ~S", [flags]);
    const key = JSON.stringify([
      pattern,
      flags,
      bindings.map(([name, value]) => [name, typeof value === "string" ? value : addressOf(value)]),
    ]);
    try {
      return cache.get(key) ?? cache.keep(key, new PerlRegexp(translate(pattern, flags, bindings)));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw syntaxError(error.message.replace(/^Invalid regular expression: \/.*\/\w*: /s, ""), pattern);
    }
  },
);

library.define(
  "match->alist m",
  [vector],
  "Return an alist of the names of M's groups and their texts; #f for one that took no part.",
  (m) => {
    const subject = string(m[0] ?? m, 1);
    const entries = [...(groupNames.get(m) ?? [])].map(([name, number]) => {
      const { car, cdr } = m[number + 1] as Pair;
      return new Pair(intern(name), car !== -1 && subject.substring(car as number, cdr as number));
    });
    return arrayToList(entries);
  },
);

library.define(
  "match-nested s open close escape skip-unbalanced?",
  [string, piece, piece, named(char), named(truth, false)],
  "Return a list of matches for the outermost balanced pairs of OPEN and CLOSE in S; group 1 is the text inside. " +
    "A delimiter is a string or an xregexp, and does not count after the character ESCAPE.",
  (s, open, close, escape, skip) => {
    const [left, right] = [open, close].map((delimiter) =>
      typeof delimiter === "string" ? new RegExp(delimiter, "gu") : nativeRegexp(delimiter),
    );
    if (open === "" || close === "" || String(left) === String(right))
      throw miscError("the delimiters must differ, and not be empty");
    const { pairs, stray } = findNested(s.text, left, right, escape?.codePoint);
    if (stray !== undefined && !skip)
      throw miscError("unbalanced ~A delimiter at index ~A", [stray.kind, s.indexAt(stray.start)]);
    const span = (start: number, end: number) => new Pair(s.indexAt(start), s.indexAt(end));
    return arrayToList(
      pairs.map(([first, last]): Value => [s, span(first.start, last.end), span(first.end, last.start)]),
    );
  },
);
