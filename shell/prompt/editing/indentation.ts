/** Indenting Scheme in the usual way. */
import { columnOf, lineEnd } from "../editor/motion.ts";
import { openLists } from "../../reader/outline.ts";

/** Forms that end in a body, by the number of items that come before it. */
const BODIES = [
  /^(?:begin|case-lambda\*?|match-lambda\*?|delay|define-module)$/,
  /^(?:def.*|lambda\*?|let.*|when|unless|case|match|parameterize|guard|syntax-rules|catch|with-.*|call-with-.*|while)$/,
  /^(?:do|receive|syntax-case)$/,
];

/** For the line that starts at the end of `text`, in Scheme that starts at `from`. */
export function schemeIndentation(text: string, from: number): number | undefined {
  const { lists, last } = openLists(text, from);
  if (last?.unfinished) return undefined;
  if (lists.length === 0) return 0;
  const { bracket, prefix, items } = lists[lists.length - 1];
  const inside = columnOf(text, bracket.end);
  const [head, second] = items;
  const isData = prefix === "'" || text[bracket.start] === "#";
  if (isData || head?.token.kind !== "symbol") return inside;
  const name = text.slice(head.start, head.token.end);
  const isNamedLet = name === "let" && second?.token.kind === "symbol";
  const leading = isNamedLet ? 2 : BODIES.findIndex((names) => names.test(name));
  if (leading >= 0 && items.length > leading) return inside + 1;
  if (second !== undefined && second.start < lineEnd(text, head.start)) return columnOf(text, second.start);
  return leading >= 0 ? inside + 3 : inside;
}
