/** Brace expansion, as in `a{b,c}` and `{1..3}`, for both the words of a command line and glob patterns. */
import { pollInterrupts } from "../runtime/control/long-work.ts";
import { tooLarge } from "../runtime/values/limits.ts";

const MOST_EXPANSIONS = 10_000_000;

/**
 * A piece of a word. In a string, braces and commas are syntax. Anything else, such as quoted text or a variable, is
 * copied to the expansions as it is.
 */
export type Piece<Opaque extends object> = string | Opaque;

/**
 * Under bash's rules, braces need a comma or a range between them, and any others are plain text. Under scsh's, which
 * `glob` follows, every pair of braces is a group and there are no ranges.
 */
export type BraceRules = "bash" | "scsh";

/** `count` is the number of expansions. */
type Node<Opaque extends object> = { readonly count: number } & (
  | { readonly kind: "piece"; readonly piece: Piece<Opaque> }
  | { readonly kind: "range"; readonly nth: (index: number) => string }
  | { readonly kind: "sequence"; readonly items: readonly Node<Opaque>[] }
  /** `starts` has the index of the first expansion of each item. */
  | { readonly kind: "choice"; readonly items: readonly Node<Opaque>[]; readonly starts: readonly number[] }
);

/**
 * Gives the expansions of `word` in order, one at a time, with neighbouring strings joined and no empty string. Too
 * many are refused before the first is made.
 */
export function* expandBraces<Opaque extends object>(
  word: readonly Piece<Opaque>[],
  rules: BraceRules,
): Generator<Piece<Opaque>[]> {
  const tree = parse(word, rules);
  if (tree.count > MOST_EXPANSIONS) throw tooLarge("braces may expand to at most 10,000,000 words");
  for (let index = 0; index < tree.count; index++) {
    pollInterrupts();
    yield nthExpansion(tree, index);
  }
}

/** A group whose closing brace has not come yet. */
interface OpenGroup {
  /** Where its opening brace is among the nodes. */
  readonly start: number;
  readonly commas: number[];
}

function parse<Opaque extends object>(word: readonly Piece<Opaque>[], rules: BraceRules): Node<Opaque> {
  const tokens = word.flatMap<Piece<Opaque>>((piece) =>
    typeof piece === "string" ? (piece.match(/[{,}]|[^{,}]+/g) ?? []) : [piece],
  );
  // Every token starts as plain text. A closing brace replaces those of its group with one node.
  const nodes: Node<Opaque>[] = [];
  const open: OpenGroup[] = [];
  for (const token of tokens) {
    if (token === "{") open.push({ start: nodes.length, commas: [] });
    if (token === ",") open.at(-1)?.commas.push(nodes.length);
    const closed = token === "}" ? open.pop() : undefined;
    const group = closed && groupOf(nodes, closed, rules);
    if (closed && group) nodes.length = closed.start;
    nodes.push(group ?? { kind: "piece", piece: token, count: 1 });
  }
  return sequence(nodes);
}

/** The node for a group that ends at the last of `nodes`, unless its braces are plain text. */
function groupOf<Opaque extends object>(
  nodes: readonly Node<Opaque>[],
  { start, commas }: OpenGroup,
  rules: BraceRules,
): Node<Opaque> | undefined {
  if (commas.length === 0 && rules === "bash") {
    const only = nodes.length === start + 2 ? nodes[start + 1] : undefined;
    return only?.kind === "piece" && typeof only.piece === "string" ? range(only.piece) : undefined;
  }
  const items = [start, ...commas].map((before, i) => sequence(nodes.slice(before + 1, commas.at(i))));
  let count = 0;
  const starts = items.map((item) => (count += item.count) - item.count);
  return { kind: "choice", items, starts, count };
}

function sequence<Opaque extends object>(items: readonly Node<Opaque>[]): Node<Opaque> {
  return { kind: "sequence", items, count: items.reduce((count, item) => count * item.count, 1) };
}

const RANGE = /^(?:([-+]?\d+)\.\.([-+]?\d+)|([a-zA-Z])\.\.([a-zA-Z]))(?:\.\.[-+]?(\d+))?$/;

/** Reads `1..10`, `01..10..3` or `a..z`. The sign of the step is ignored, and a leading zero pads every number. */
function range(text: string): Node<never> | undefined {
  const match = RANGE.exec(text);
  if (match === null) return undefined;
  const letters = match[1] === undefined;
  const ends = letters ? match.slice(3, 5) : match.slice(1, 3);
  const [from, to] = ends.map((end) => BigInt(letters ? end.charCodeAt(0) : end));
  const size = BigInt(match[5] ?? 1) || 1n;
  if ([from, to, size].some((number) => BigInt.asIntN(64, number) !== number)) return undefined;
  const step = from <= to ? size : -size;
  const width = ends.some((end) => /^-?0\d/.test(end)) ? Math.max(ends[0].length, ends[1].length) : 0;
  const nth = (index: number) => {
    const value = from + BigInt(index) * step;
    if (letters) return String.fromCharCode(Number(value));
    return value < 0 ? `-${String(-value).padStart(width - 1, "0")}` : String(value).padStart(width, "0");
  };
  return { kind: "range", nth, count: Number((to - from) / step) + 1 };
}

function nthExpansion<Opaque extends object>(tree: Node<Opaque>, wanted: number): Piece<Opaque>[] {
  const pieces: Piece<Opaque>[] = [];
  // Use an explicit stack, since braces may nest deeper than JavaScript's calls can.
  const pending: [node: Node<Opaque>, index: number][] = [[tree, wanted]];
  while (pending.length > 0) {
    const [node, index] = pending.pop()!;
    if (node.kind === "sequence") {
      // The last item varies fastest, as the last digit of a number does.
      for (let i = node.items.length - 1, rest = index; i >= 0; i--) {
        const item = node.items[i];
        pending.push([item, rest % item.count]);
        rest = Math.floor(rest / item.count);
      }
    } else if (node.kind === "choice") {
      const chosen = lastAtMost(node.starts, index);
      pending.push([node.items[chosen], index - node.starts[chosen]]);
    } else {
      const piece = node.kind === "range" ? node.nth(index) : node.piece;
      const last = pieces.at(-1);
      if (typeof piece === "string" && typeof last === "string") pieces[pieces.length - 1] = last + piece;
      else pieces.push(piece);
    }
  }
  return pieces;
}

/** The position of the last of the ascending `numbers` that is at most `limit`. */
function lastAtMost(numbers: readonly number[], limit: number): number {
  let low = 0;
  for (let high = numbers.length; high - low > 1;) {
    const middle = (low + high) >>> 1;
    if (numbers[middle] <= limit) low = middle;
    else high = middle;
  }
  return low;
}
