/** Regexps in Perl's style, on the xregexp package. They run on V8's engine: the first alternative that fits wins. */
import type XRegExpPackage from "xregexp";
import {
  Cache,
  classMembers,
  FLAG_GROUP,
  flagGroupOpening,
  groupNames,
  hasFlagGroups,
  POSIX_CLASSES,
  Regexp,
  type Searcher,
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

export const library = new Library();

const TEXT_EDGES: Record<string, string> = { A: "(?<![^])", z: "(?![^])", Z: "(?=\\n?(?![^]))" };

function property(letter: string, name: string): string {
  for (const spelling of [name, `Script=${name}`]) {
    try {
      return new RegExp(`\\${letter}{${spelling}}`, "u").source;
    } catch {
      continue;
    }
  }
  throw new SyntaxError(`Unknown Unicode class ${name}`);
}

type Compiled = RegExp & { xregexp?: { captureNames: (string | null)[] | null } };
/** Source in JavaScript's notation that has no groups, or a whole regexp. */
type Piece = string | Compiled;

/** What XRegExp knows of the pattern so far, which it gives to a token's handler. */
interface Progress {
  hasNamedCapture: boolean;
  captureNames: (string | null)[];
}

/** The pieces for the pattern being compiled. */
let pieces = new Map<string, Piece>();

/** The source that takes the place of `{{name}}`. Its groups join the pattern's. */
function splice(progress: Progress, name: string, flags: string): string {
  const part = pieces.get(name);
  if (part === undefined) throw new SyntaxError(`Nothing is given for {{${name}}}`);
  if (typeof part === "string") return `(?:${part})`;
  const lacking = [..."ims"].find((flag) => part.flags.includes(flag) && !flags.includes(flag));
  if (lacking !== undefined)
    throw new SyntaxError(`{{${name}}} has the flag ${lacking}, and so must the whole pattern`);
  const before = progress.captureNames.length;
  const groups = new RegExp(`|${part.source}`, "u").exec("")!.length - 1;
  for (let i = 0; i < groups; i++) progress.captureNames.push(part.xregexp?.captureNames?.[i] ?? null);
  progress.hasNamedCapture ||= progress.captureNames.some((known) => known !== null);
  const shift = (escape: string, number?: string) => (number ? `\\${Number(number) + before}` : escape);
  return `(?:${part.source.replace(/\\(?:([1-9]\d*)|.)/gs, shift)})`;
}

let loaded: typeof XRegExpPackage | undefined;

/** Patterns get the `u` flag, to match whole characters. These tokens give back the Perl that it forbids. */
function load(): typeof XRegExpPackage {
  const XRegExp = require("xregexp") as typeof XRegExpPackage;
  const escape = (literal: string) => `\\u{${literal.codePointAt(0)!.toString(16)}}`;
  XRegExp.addToken(/\\([\0-/:-@[-`{-~])/, (match) => escape(match[1]), { scope: "all" });
  XRegExp.addToken(/[\]}]|\{(?!\d+(?:,\d*)?\})/, (match) => escape(match[0]));
  XRegExp.addToken(FLAG_GROUP, (match) => flagGroupOpening(match[1]));
  XRegExp.addToken(/\\([AzZ])/, (match) => TEXT_EDGES[match[1]]);
  XRegExp.addToken(/\\([pP])(?:\{([\w=]+)\}|([A-Z]))/, (match) => property(match[1], match[2] ?? match[3]), {
    scope: "all",
  });
  XRegExp.addToken(
    /\[:(\w+):\]/,
    (match) => {
      if (match[1] === "word") return "\\w";
      const set = POSIX_CLASSES.get(match[1]);
      if (set === undefined) throw new SyntaxError("Invalid character class name");
      return classMembers(set.bounds);
    },
    { scope: "class" },
  );
  XRegExp.addToken(/\{\{([\w-]+)\}\}/, function (this: Progress, match, _scope, flags) {
    return splice(this, match[1], flags);
  });
  return XRegExp;
}

class PerlRegexp extends Regexp {
  protected readonly searcher: Searcher;

  constructor(readonly compiled: Compiled) {
    super();
    const { source, flags } = compiled;
    const regexp = hasFlagGroups(source)
      ? new RegExp(withoutFlags(source, flags), "dgu")
      : new RegExp(source, `${flags}dg`);
    this.searcher = {
      search(subject, from) {
        regexp.lastIndex = from;
        const match = regexp.exec(subject);
        return match === null ? undefined : spansOf(match);
      },
    };
    const names = compiled.xregexp?.captureNames;
    if (names) this.names = new Map(names.flatMap((name, i) => (name === null ? [] : [[name, i + 1]])));
  }

  protected hidesPrefix(): boolean {
    return false;
  }
}

/** Part of a pattern: another such regexp, or a string, which stands for itself. */
const piece: Type<Piece> = (value, position) => {
  if (value instanceof PerlRegexp) return value.compiled;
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
      return cache.get(key) ?? cache.keep(key, compile(pattern, flags, bindings));
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      throw syntaxError(error.message.replace(/^Invalid regular expression: \/.*\/\w*: /s, ""), pattern);
    }
  },
);

function compile(pattern: string, flags: string, bindings: [string, Piece][]): PerlRegexp {
  const XRegExp = (loaded ??= load());
  pieces = new Map(bindings.toReversed());
  // XRegExp remembers its translation of a pattern, which here depends on the pieces.
  (XRegExp.cache as unknown as { flush(what: string): void }).flush("patterns");
  return new PerlRegexp(XRegExp(pattern, `${flags}u`));
}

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
      typeof delimiter === "string" ? delimiter : delimiter.source,
    );
    if (left === "" || right === "" || left === right)
      throw miscError("the delimiters must differ, and not be empty");
    const parts = findNested(s, left, right, escape && String.fromCodePoint(escape.codePoint), skip);
    const span = (start: number, end: number) => new Pair(s.indexAt(start), s.indexAt(end));
    const matches: Value[] = [];
    for (let i = 0; i < parts.length; i += 3) {
      matches.push([s, span(parts[i].start, parts[i + 2].end), span(parts[i + 1].start, parts[i + 1].end)]);
    }
    return arrayToList(matches);
  },
);

/** Three parts for each pair: its opening, its inside and its closing. */
function findNested(
  s: Str,
  left: string,
  right: string,
  escapeChar: string | undefined,
  skip: boolean,
): { start: number; end: number }[] {
  const XRegExp = (loaded ??= load());
  const valueNames: [null, string, string, string] = [null, "open", "inside", "close"];
  try {
    return XRegExp.matchRecursive(s.text, left, right, "gu", {
      valueNames,
      escapeChar,
      unbalanced: skip ? "skip" : "error",
    });
  } catch (error) {
    const [, side, offset] =
      /Unbalanced (left|right) delimiter.* (\d+)$/.exec(error instanceof Error ? error.message : "") ?? [];
    if (side === undefined) throw error;
    throw miscError("unbalanced ~A delimiter at index ~A", [
      side === "left" ? "opening" : "closing",
      s.indexAt(Number(offset)),
    ]);
  }
}
