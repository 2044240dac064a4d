/** vi's motions and text objects, as functions of a text. */
import { nextBoundary, previousBoundary } from "../../terminal/characters.ts";
import { lineEnd, lineStart } from "./motion.ts";

export type Range = readonly [start: number, end: number];

const BRACKETS = ["()b", "[]", "{}B", "<>"];

/** Runs of word characters and runs of other marks, or with `big` runs of anything but blanks. */
function words(text: string, big: boolean): Range[] {
  const pattern = big ? /\S+/gu : /[\p{L}\p{M}\p{N}_]+|[^\s\p{L}\p{M}\p{N}_]+/gu;
  return Array.from(text.matchAll(pattern), ({ index, 0: word }) => [index, index + word.length]);
}

export function nextWord(text: string, at: number, big: boolean): number {
  return words(text, big).find(([start]) => start > at)?.[0] ?? text.length;
}

export function previousWord(text: string, at: number, big: boolean): number {
  return words(text, big).findLast(([start]) => start < at)?.[0] ?? 0;
}

/** The last character of the first word that ends after `at`. */
export function endOfWord(text: string, at: number, big: boolean): number {
  const next = at < 0 ? 0 : nextBoundary(text, at);
  return previousBoundary(text, words(text, big).find(([, end]) => end > next)?.[1] ?? text.length);
}

export function firstNonBlank(text: string, at: number): number {
  const start = lineStart(text, at);
  return start + /^[ \t]*/.exec(text.slice(start))![0].length;
}

/** For `f`, `F`, `t` and `T`, within the line. */
export function findCharacter(
  text: string,
  at: number,
  kind: string,
  wanted: string,
  count: number,
): number | undefined {
  const forward = kind === kind.toLowerCase();
  const [start, end] = [lineStart(text, at), lineEnd(text, at)];
  for (; count > 0; count--) {
    at = forward ? text.indexOf(wanted, at + 1) : at === 0 ? -1 : text.lastIndexOf(wanted, at - 1);
    if (at < start || at >= end) return undefined;
  }
  return kind === "t" ? previousBoundary(text, at) : kind === "T" ? nextBoundary(text, at) : at;
}

/** The first `wanted` bracket from `at` on, in `direction`, that no `other` one pairs with. */
function unpaired(
  text: string,
  at: number,
  direction: 1 | -1,
  wanted: string,
  other: string,
): number | undefined {
  for (let depth = 0; at >= 0 && at < text.length; at += direction) {
    if (text[at] === other) depth++;
    else if (text[at] === wanted && depth-- === 0) return at;
  }
  return undefined;
}

/** For `%`: the partner of the next bracket on the line. */
export function partner(text: string, from: number): number | undefined {
  const offset = text.slice(from, lineEnd(text, from)).search(/[()[\]{}]/);
  if (offset < 0) return undefined;
  const at = from + offset;
  const [open, close] = BRACKETS.find((pair) => pair.includes(text[at]))!;
  return text[at] === open ? unpaired(text, at + 1, 1, close, open) : unpaired(text, at - 1, -1, open, close);
}

/** What `iw`, `a"`, `i(` and their kin cover. `around` is for `a`. */
export function textObject(
  text: string,
  at: number,
  kind: string,
  around: boolean,
  count: number,
): Range | undefined {
  if (kind === "w" || kind === "W") return wordObject(text, at, kind === "W", around, count);
  if ("\"'`".includes(kind)) {
    const line = lineStart(text, at);
    const quoted = new RegExp(String.raw`${kind}(?:[^${kind}\\]|\\.)*${kind}`, "g");
    const found = [...text.slice(line, lineEnd(text, at)).matchAll(quoted)].find(
      ({ index, 0: all }) => line + index + all.length > at,
    );
    if (found === undefined) return undefined;
    const [start, end] = [line + found.index, line + found.index + found[0].length];
    return around ? withBlanks(text, start, end) : [start + 1, end - 1];
  }
  const [open, close] = BRACKETS.find((names) => names.includes(kind)) ?? "";
  if (open === undefined) return undefined;
  let start: number | undefined = text[at] === close ? at : at + 1;
  for (; count > 0 && start !== undefined; count--) start = unpaired(text, start - 1, -1, open, close);
  if (start === undefined) return undefined;
  const end = unpaired(text, start + 1, 1, close, open);
  return end === undefined ? undefined : around ? [start, end + 1] : [start + 1, end];
}

function wordObject(
  text: string,
  at: number,
  big: boolean,
  around: boolean,
  count: number,
): Range | undefined {
  const all = words(text, big);
  const index = all.findIndex(([, end]) => end > at);
  if (index < 0) return undefined;
  const [, end] = all[Math.min(all.length - 1, index + (around ? count - 1 : (count - 1) >> 1))];
  const [start] = all[index];
  if (start > at) return [all[index - 1]?.[1] ?? 0, around ? end : start];
  return around ? withBlanks(text, start, end) : [start, end];
}

/** With the blanks that follow, or failing that those before. */
function withBlanks(text: string, start: number, end: number): Range {
  const after = /^[ \t]*/.exec(text.slice(end))![0].length;
  return after > 0 ? [start, end + after] : [text.slice(0, start).replace(/[ \t]+$/, "").length, end];
}
