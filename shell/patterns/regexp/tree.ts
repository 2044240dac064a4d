/** A regular expression as a tree, which is what POSIX's notation and SRE both become. */
import { CODE_LIMIT, CodeSet } from "../../runtime/text/code-set.ts";

/**
 * `start` and `end` match at the ends of the subject, unless `NOT_START` or `NOT_END` is set. The `text-` ones
 * always do.
 */
export type Assertion =
  | "start"
  | "end"
  | "text-start"
  | "text-end"
  | "line-start"
  | "line-end"
  | "word-start"
  | "word-end"
  | "boundary"
  | "not-boundary";

export interface Repeat {
  readonly kind: "repeat";
  readonly body: Tree;
  readonly min: number;
  /** May be `Infinity`. */
  readonly max: number;
}

export type Tree =
  | { readonly kind: "set"; readonly set: CodeSet }
  | { readonly kind: "sequence" | "choice"; readonly items: readonly Tree[] }
  | { readonly kind: "group"; readonly index: number; readonly body: Tree }
  | { readonly kind: "assertion"; readonly assertion: Assertion }
  | { readonly kind: "reference"; readonly index: number }
  | Repeat;

/** Groups are numbered from 1. The tree may lack some of the numbers. */
export interface Pattern {
  readonly tree: Tree;
  readonly groups: number;
  /** Whether the tree has a back-reference, and so is not regular. */
  readonly refersBack?: boolean;
}

/** A fault in a pattern, in libc's words where it has some. */
export class PatternError extends Error {}

export const TOO_BIG = "Regular expression too big";

/** The passes over a tree recurse, so whatever makes one refuses to nest it deeper than this. */
export const MAX_NESTING = 500;

/** Every character, including those that stand for bytes that are not UTF-8. */
export const ANYTHING = CodeSet.within(0, CODE_LIMIT);

/** The fewest and the most characters that `tree` matches. */
export function widthOf(tree: Tree): [number, number] {
  switch (tree.kind) {
    case "set":
      return [1, 1];
    case "assertion":
      return [0, 0];
    case "reference":
      return [0, Infinity];
    case "group":
      return widthOf(tree.body);
    case "repeat": {
      const [least, most] = widthOf(tree.body);
      return [least * tree.min, most && tree.max && most * tree.max];
    }
    case "sequence":
      return tree.items.map(widthOf).reduce(([a, b], [c, d]) => [a + c, b + d], [0, 0]);
    case "choice":
      if (tree.items.length === 0) return [1, 1];
      return tree.items.map(widthOf).reduce(([a, b], [c, d]) => [Math.min(a, c), Math.max(b, d)]);
  }
}

/**
 * Whether `repeat` has several optional iterations that may differ in length, as `(a|ab){0,3}` has. libc then
 * prefers more iterations to longer ones.
 */
export function prefersMoreRounds({ body, min, max }: Repeat): boolean {
  if (max === Infinity || max - min < 2) return false;
  const [least, most] = widthOf(body);
  return least !== most;
}
