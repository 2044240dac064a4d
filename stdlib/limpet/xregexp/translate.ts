/**
 * From Perl's style to JavaScript's, by the xregexp package. This is the only file that uses it, and it leans on three
 * things that the package does not document. Its own way of joining patterns, `XRegExp.build`, drops their
 * anchors. spec/unit/xregexp.test.ts fails if an upgrade changes one of the three:
 *
 * 1. A result lists the names of its groups in `xregexp.captureNames`.
 * 2. A token's handler gets that list, so far, as `this`, and may add to it.
 * 3. `XRegExp.cache.flush("patterns")` forgets the translations that were made.
 */
import type XRegExpPackage from "xregexp";
import { classMembers, FLAG_GROUP, flagGroupOpening, POSIX_CLASSES } from "../../../shell/api/patterns.ts";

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

/** A pattern in JavaScript's notation, whose groups are all numbered. */
export interface Translation {
  readonly source: string;
  readonly flags: string;
  /** The name of each group, in order. It is empty if none has one. */
  readonly names: readonly (string | null)[];
}

/** Source in JavaScript's notation that has no groups, or a whole pattern. */
export type Piece = string | Translation;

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
  for (let i = 0; i < groups; i++) progress.captureNames.push(part.names[i] ?? null);
  progress.hasNamedCapture ||= progress.captureNames.some((known) => known !== null);
  const shift = (escape: string, number?: string) => (number ? `\\${Number(number) + before}` : escape);
  return `(?:${part.source.replace(/\\(?:([1-9]\d*)|.)/gs, shift)})`;
}

let loaded: typeof XRegExpPackage | undefined;

/**
 * Loads XRegExp. Patterns get the `u` flag so that they match whole characters, and these tokens restore the Perl
 * syntax that the flag forbids.
 */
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

/** `bindings` give the piece for each `{{name}}`; the first of a name holds. Throws a SyntaxError for a bad pattern. */
export function translate(pattern: string, flags: string, bindings: readonly [string, Piece][]): Translation {
  const XRegExp = (loaded ??= load());
  pieces = new Map(bindings.toReversed());
  // XRegExp remembers its translation of a pattern, which here depends on the pieces.
  (XRegExp.cache as unknown as { flush(what: string): void }).flush("patterns");
  const result: RegExp & { xregexp?: { captureNames: (string | null)[] | null } } = XRegExp(
    pattern,
    `${flags}u`,
  );
  return { source: result.source, flags: result.flags, names: result.xregexp?.captureNames ?? [] };
}
