/** Places in a text, by words and by lines. */
import { clip, nextBoundary, previousBoundary, widthOf } from "../../terminal/characters.ts";

const WORD = /^[\p{L}\p{N}]/u;
const NOT_BLANK = /^\S/;

function skipForward(text: string, at: number, kind: RegExp, wanted: boolean): number {
  while (at < text.length && kind.test(text.slice(at, at + 2)) === wanted) at = nextBoundary(text, at);
  return at;
}

function skipBack(text: string, at: number, kind: RegExp, wanted: boolean): number {
  for (let before; at > 0; at = before) {
    before = previousBoundary(text, at);
    if (kind.test(text.slice(before, at)) !== wanted) break;
  }
  return at;
}

export function wordEnd(text: string, at: number): number {
  return skipForward(text, skipForward(text, at, WORD, false), WORD, true);
}

export function wordStart(text: string, at: number): number {
  return skipBack(text, skipBack(text, at, WORD, false), WORD, true);
}

/** The start of a word that only blanks end. */
export function argumentStart(text: string, at: number): number {
  return skipBack(text, skipBack(text, at, NOT_BLANK, false), NOT_BLANK, true);
}

export function lineStart(text: string, at: number): number {
  return at === 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
}

export function lineEnd(text: string, at: number): number {
  const newline = text.indexOf("\n", at);
  return newline < 0 ? text.length : newline;
}

export function columnOf(text: string, at: number): number {
  return widthOf(text.slice(lineStart(text, at), at));
}

/** The same column of the line above or below, if there is such a line. */
export function nextLine(text: string, at: number, direction: 1 | -1): number | undefined {
  const other = direction > 0 ? lineEnd(text, at) + 1 : lineStart(text, at) - 1;
  if (other < 0 || other > text.length) return undefined;
  const start = lineStart(text, other);
  return start + clip(text.slice(start, lineEnd(text, other)), columnOf(text, at)).length;
}
