/** Quoting the source in a report. */
import { visible, widthOf } from "../terminal/characters.ts";
import { datumEnd } from "../reader/outline.ts";
import { type Position, sourceTexts } from "../runtime/values/place.ts";

const TAB = 8;
/** How many characters of a long line are shown on each side of the place. */
const REACH = 100;

let last: { readonly text: string; readonly lines: string[] } | undefined;

/** The source line at `position`, split in two at that column. Tabs become spaces, as the reader counts them. */
export function sourceAround({
  file,
  line,
  column,
}: Position): { before: string; after: string } | undefined {
  const text = file === undefined ? undefined : sourceTexts.get(file);
  if (text === undefined) return undefined;
  if (last?.text !== text) last = { text, lines: text.split(/\r?\n/) };
  const characters: string[] = [];
  for (const character of last.lines[line] ?? "") {
    if (character !== "\t") characters.push(character);
    else characters.push(..." ".repeat(TAB - (characters.length % TAB)));
  }
  if (characters.length === 0) return undefined;
  return { before: characters.slice(0, column).join(""), after: characters.slice(column).join("") };
}

/** The numbered line, and the mark that goes under the expression at `position`. */
export function excerpt(position: Position): { line: string; indent: string; mark: string } | undefined {
  const source = sourceAround(position);
  if (source === undefined) return undefined;
  const before = visible(source.before.length > REACH ? `...${source.before.slice(-REACH)}` : source.before);
  const after = source.after.slice(0, REACH).trimEnd();
  const number = String(position.line + 1);
  return {
    line: `  ${number} | ${before}${visible(after)}${source.after.length > REACH ? "..." : ""}`,
    indent: `  ${" ".repeat(number.length)} | ${" ".repeat(widthOf(before))}`,
    mark: "^".repeat(Math.max(1, widthOf(visible(after.slice(0, datumEnd(after, 0)))))),
  };
}
