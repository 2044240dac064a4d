/** Brace expansion: `a{b,c}` and `{1..3}`. Braces that hold neither a comma nor a range are plain text. */
import { bare, type Part, type Word } from "./tree.ts";

const MOST_WORDS = 1_000_000;
const RANGE = /^\{(-?\d{1,15})\.\.(-?\d{1,15})\}$/;

/** Gives `undefined` if there would be too many words. */
export function expandBraces(word: Word): Word[] | undefined {
  if (!word.some((part) => syntaxOf(part)?.includes("{"))) return [word];
  const tokens = word.flatMap(
    (part) =>
      syntaxOf(part)
        ?.match(/\{-?\d+\.\.-?\d+\}|[{,}]|[^{,}]+/g)
        ?.map(bare) ?? part,
  );
  const active = activeTokens(tokens);
  const open: { before: Word[]; choices: Word[][] }[] = [];
  let current: Word[] | undefined = [[]];
  for (const [index, token] of tokens.entries()) {
    if (current === undefined) break;
    if (!active.has(index)) {
      current = product(current, rangeOf(token) ?? [[token]]);
    } else if (syntaxOf(token) === "{") {
      open.push({ before: current, choices: [] });
      current = [[]];
    } else {
      open.at(-1)!.choices.push(current);
      const group = syntaxOf(token) === "}" ? open.pop() : undefined;
      current = group ? product(group.before, group.choices.flat()) : [[]];
    }
  }
  return current;
}

function syntaxOf(part: Part): string | undefined {
  return part.kind === "text" && !part.quoted ? part.text : undefined;
}

/** The positions of the braces that pair up round a comma, and of those commas. */
function activeTokens(tokens: Word): Set<number> {
  const active = new Set<number>();
  const open: number[][] = [];
  for (const [index, token] of tokens.entries()) {
    const text = syntaxOf(token);
    if (text === "{") open.push([]);
    if (text === "{" || text === "," || text === "}") open.at(-1)?.push(index);
    const group = text === "}" ? open.pop() : undefined;
    if (group !== undefined && group.length > 2) for (const member of group) active.add(member);
  }
  return active;
}

function rangeOf(token: Part): Word[] | undefined {
  const ends = RANGE.exec(syntaxOf(token) ?? "")?.slice(1);
  if (ends === undefined) return undefined;
  const [from, to] = ends.map(Number);
  const width = ends.some((end) => /^0\d/.test(end)) ? Math.max(ends[0].length, ends[1].length) : 0;
  const length = Math.min(Math.abs(to - from), MOST_WORDS) + 1;
  return Array.from({ length }, (_, i) => [
    bare(String(from < to ? from + i : from - i).padStart(width, "0")),
  ]);
}

function product(starts: Word[], ends: Word[]): Word[] | undefined {
  if (starts.length * ends.length > MOST_WORDS) return undefined;
  return starts.flatMap((start) => ends.map((end) => joined(start, end)));
}

function joined(start: Word, end: Word): Word {
  const [left, right] = [start.at(-1), end.at(0)].map((part) => part && syntaxOf(part));
  if (left === undefined || right === undefined) return start.concat(end);
  return start.slice(0, -1).concat(bare(left + right), end.slice(1));
}
