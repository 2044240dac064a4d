/** How characters look on a terminal: how wide they are, which belong together, and which must not be sent. */
import { Errno } from "../../posix/errno.ts";
import { wcwidth } from "../../posix/locales.ts";

/** Controls, bytes that are not UTF-8, and the invisible characters, which could disguise a command. */
const unsafe = () => /(?!\p{Join_Control}|\p{Emoji_Component})[\p{Cc}\p{Cs}\p{Cf}\p{Zl}\p{Zp}]/gu;
/** Terminals disagree on the width of emoji that are joined, so they are shown apart. */
const emojiJoiner = () => /\u200d(?=\p{Extended_Pictographic})/gu;
const JOINER = 0x200d;

const widths = new Map<number, number>();

/** `text` with a printable stand-in for each character that a terminal would act on or hide. */
export function visible(text: string): string {
  // Most text is plain, and the patterns take a while to compile.
  if (/^[ -~]*$/.test(text)) return text;
  return text
    .replace(unsafe(), (character) => standIn(character.codePointAt(0)!))
    .replace(emojiJoiner(), standIn(JOINER));
}

export function standIn(point: number): string {
  if (point < 0x20 || point === 0x7f) return `^${String.fromCharCode(point ^ 0x40)}`;
  if (point >= 0xdc80 && point <= 0xdcff) return `\\x${(point & 0xff).toString(16)}`;
  return `<${point.toString(16).padStart(4, "0")}>`;
}

/** The columns that `text`, which must be visible, takes. */
export function widthOf(text: string): number {
  let total = 0;
  for (const character of text) total += pointWidth(character.codePointAt(0)!);
  return total;
}

function pointWidth(point: number): number {
  if (point < 0x300) return 1;
  let width = widths.get(point);
  if (width === undefined) widths.set(point, (width = measure(point)));
  return width;
}

function measure(point: number): number {
  try {
    const width = wcwidth("C.UTF-8", point);
    if (width >= 0) return width;
  } catch (thrown) {
    if (!(thrown instanceof Errno)) throw thrown;
  }
  // The character is newer than the C library, or that has no UTF-8 locale.
  const character = String.fromCodePoint(point);
  if (/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) return 0;
  return /[\p{Emoji_Presentation}\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}]/u.test(character) ? 2 : 1;
}

function isUnsafe(point: number): boolean {
  return String.fromCodePoint(point).search(unsafe()) === 0;
}

/** Whether the cursor cannot stand at `at`: inside a code point, before a combining mark, or after a joiner. */
function isInside(text: string, at: number): boolean {
  if (at <= 0 || at >= text.length) return false;
  const point = text.codePointAt(at)!;
  if (point < 0x300) return false;
  if (text.codePointAt(at - 1)! > 0xffff) return true;
  const before = text.codePointAt(at > 1 && text.codePointAt(at - 2)! > 0xffff ? at - 2 : at - 1)!;
  if (isUnsafe(point) || isUnsafe(before)) return false;
  return pointWidth(point) === 0 || before === JOINER;
}

/** The end of the character, as a reader sees it, that starts at `at`. */
export function nextBoundary(text: string, at: number): number {
  do at++;
  while (isInside(text, at));
  return Math.min(at, text.length);
}

export function previousBoundary(text: string, at: number): number {
  do at--;
  while (isInside(text, at));
  return Math.max(at, 0);
}

/** The longest start of `text`, which must be visible, that fits in `columns`. */
export function clip(text: string, columns: number): string {
  let end = 0;
  for (let next; end < text.length; end = next) {
    next = nextBoundary(text, end);
    if ((columns -= widthOf(text.slice(end, next))) < 0) break;
  }
  return text.slice(0, end);
}
