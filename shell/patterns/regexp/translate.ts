/**
 * Translates a tree to a JavaScript regexp for the `u` flag. The result is valid for texts whose characters are
 * below a limit.
 */
import type { Bounds, CodeSet } from "../../runtime/text/code-set.ts";
import { WORD } from "../posix-classes.ts";
import { NOT_END, NOT_START } from "./search.ts";
import { type Assertion, type Pattern, prefersMoreRounds, type Tree, widthOf } from "./tree.ts";

/**
 * Whether JavaScript would match the tree's repetitions as the lockstep matcher does, and capture the same groups.
 */
export function isTranslatable(tree: Tree, repeated = false, optional = false): boolean {
  switch (tree.kind) {
    case "set":
    case "assertion":
      return true;
    case "reference":
      // In JavaScript, a reference to a group that took no part matches the empty string.
      return false;
    case "group":
      // JavaScript clears a group at each iteration, whereas libc keeps its text from the last iteration that
      // matched it.
      return !optional && isTranslatable(tree.body, repeated);
    case "sequence":
      return tree.items.every((item) => isTranslatable(item, repeated, optional));
    case "choice":
      return tree.items.every((item) => isTranslatable(item, repeated, repeated));
    case "repeat":
      if (tree.max > 1 && (widthOf(tree.body)[0] === 0 || prefersMoreRounds(tree))) return false;
      return isTranslatable(tree.body, repeated || tree.max > 1, optional || (repeated && tree.min === 0));
  }
}

export function translate({ tree, groups }: Pattern, limit: number, flags: number): string {
  let written = 0;

  /** Writes unused groups for the numbers that the tree lacks, so that later groups keep their numbers. */
  function skipTo(index: number): string {
    const missing = index - written;
    written = index;
    return missing === 0 ? "" : `(?:${"()".repeat(missing)}){0}`;
  }

  function source(tree: Tree): string {
    switch (tree.kind) {
      case "set":
        return setSource(tree.set, limit);
      case "assertion":
        return assertionSource(tree.assertion, limit, flags);
      case "reference":
        return `(?:\\${tree.index})`;
      case "group": {
        const skipped = skipTo(tree.index - 1);
        written++;
        return `${skipped}(${source(tree.body)})`;
      }
      case "sequence":
        return tree.items.map(source).join("");
      case "choice":
        return `(?:${tree.items.map(source).join("|")})`;
      case "repeat": {
        const { min, max, body } = tree;
        // JavaScript's `?` refuses an empty match, and so would leave a group unset.
        if (min === 0 && max === 1) return `(?:${source(body)}|)`;
        return `(?:${source(body)}){${min},${max === Infinity ? "" : max}}`;
      }
    }
  }

  return source(tree) + skipTo(groups);
}

const char = (code: number) => `\\u{${code.toString(16)}}`;

/** What goes between the brackets of a class that holds just `bounds`. */
export function classMembers(bounds: Bounds): string {
  return bounds.map((bound, i) => (i & 1 ? `-${char(bound - 1)}` : char(bound))).join("");
}

function setSource(set: CodeSet, limit: number): string {
  const bounds = set.boundsBelow(limit);
  return bounds.length === 2 && bounds[1] === bounds[0] + 1 ? char(bounds[0]) : `[${classMembers(bounds)}]`;
}

function assertionSource(assertion: Assertion, limit: number, flags: number): string {
  switch (assertion) {
    case "start":
      return flags & NOT_START ? "^[]" : "^";
    case "end":
      return flags & NOT_END ? "[]" : "$";
    case "text-start":
      return "^";
    case "text-end":
      return "$";
    case "line-start":
      return flags & NOT_START ? "(?<=\\n)" : "(?<=^|\\n)";
    case "line-end":
      return flags & NOT_END ? "(?=\\n)" : "(?=$|\\n)";
  }
  const word = setSource(WORD, limit);
  const [start, end] = [`(?<!${word})(?=${word})`, `(?<=${word})(?!${word})`];
  if (assertion === "word-start" || assertion === "word-end") return assertion === "word-start" ? start : end;
  if (limit <= 0x80) return assertion === "boundary" ? "\\b" : "\\B";
  return `(?${assertion === "boundary" ? ":" : "!"}${start}|${end})`;
}
