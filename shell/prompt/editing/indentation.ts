/** Indenting Scheme as it is typed. */
import { columnOf } from "../editor/motion.ts";
import { nextColumn, standardRule, suggestsBody } from "../../reader/indentation.ts";
import { openLists } from "../../reader/outline.ts";

/** For the line that starts at the end of `text`, in Scheme that starts at `from`. */
export function schemeIndentation(text: string, from: number): number | undefined {
  const { lists, last } = openLists(text, from);
  if (last?.unfinished) return undefined;
  if (lists.length === 0) return 0;
  const list = lists[lists.length - 1];
  const inside = columnOf(text, list.bracket.end);
  if (list.prefix === "'" || text[list.bracket.start] === "#") return inside;
  const items = list.items.map(({ token, start }) => ({
    word: token.kind === "symbol" ? text.slice(start, token.end) : undefined,
    column: columnOf(text, start),
    startsLine: /\n[ \t]*$/.test(text.slice(list.bracket.end, start)),
  }));
  const rule = standardRule(items) ?? (suggestsBody(items[0]?.word ?? "") ? "definition" : undefined);
  return nextColumn({ inside, items }, rule);
}
