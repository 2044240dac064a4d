/**
 * Parts of a text that a script may keep. V8 makes a slice of a string by pointing into the whole, so one short field
 * that is kept would keep the whole block of input that it was cut from. Whatever cuts a larger text into Scheme
 * strings therefore goes through this file.
 */

/** V8 copies a shorter slice by itself. */
const SHORTEST_SLICE = 13;
/** A part of a text this short may keep the whole text alive. So the fields of an ordinary line are not copied. */
const SHORT_TEXT = 256;
/** A longer substring is not copied, so that taking one never costs more than this. */
const LONGEST_COPY = 16384;

/**
 * Copies `text` into storage of its own. V8 must flatten the concatenation into a new string before it can slice
 * it.
 */
export function detached(text: string): string {
  return text.length < SHORTEST_SLICE ? text : (" " + text).slice(1);
}

/**
 * Whether a substring of `length` should share the storage of a text of `wholeLength`, rather than be copied.
 * Apart from short texts and very long substrings, it does so if the two lengths have the same number of binary
 * digits. So a loop that drops a character at a time copies only when the length has halved, and its result keeps
 * at most twice its own size.
 */
export function isShared(length: number, wholeLength: number): boolean {
  return wholeLength <= SHORT_TEXT || length > LONGEST_COPY || Math.clz32(length) === Math.clz32(wholeLength);
}

/** The text from the offset `start` up to `end`, to be kept. */
export function partOf(text: string, start: number, end: number): string {
  const part = text.slice(start, end);
  return isShared(end - start, text.length) ? part : detached(part);
}
