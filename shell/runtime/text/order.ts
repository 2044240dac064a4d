/** The order of texts, which is that of their code points. */
import type { Str } from "../values/string.ts";

/** Negative, zero or positive. JavaScript's own order puts characters above U+FFFF before U+E000 to U+FFFF. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i)) return a.codePointAt(i)! - b.codePointAt(i)!;
  }
  return a.length - b.length;
}

export function compareStrings(a: Str, b: Str): number {
  if (a.hasText && b.hasText) return compareText(a.text, b.text);
  const shared = a.prefixLength(b);
  return shared < a.length && shared < b.length ? a.at(shared) - b.at(shared) : a.length - b.length;
}
