/**
 * Characters that word processors and web pages put in place of quotes, blanks and hyphens. They are legal in
 * symbols, so the reader only notes them, and the note is shown if something goes wrong there.
 */
import { formatPosition, type Position } from "../runtime/values/place.ts";

const found: { readonly position: Position; readonly code: number }[] = [];

/** Names a pasted character, and what was probably meant. */
export function describePasted(code: number): string | undefined {
  const char = String.fromCodePoint(code);
  const number = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  if ("“”„‟".includes(char)) return `a curly quote ${char} (${number}); use a plain "`;
  if ("‘’‚‛".includes(char)) return `a curly quote ${char} (${number}); use a plain '`;
  if ("\u00a0\u2007\u202f".includes(char)) return `a no-break space (${number}); use a plain space`;
  if ((code >= 0x2000 && code <= 0x200a) || code === 0x3000)
    return `a typographic space (${number}); use a plain space`;
  if ("\u200b\u2060\ufeff".includes(char)) return `an invisible character (${number}); delete it`;
  return "‐‑–—−".includes(char) ? `a dash ${char} (${number}); use a plain -` : undefined;
}

/** The reader calls this for each character outside ASCII in a symbol of a program. */
export function noteIfPasted(code: number, position: Position): void {
  if (describePasted(code) !== undefined) found.push({ position, code });
}

/** A line about the first pasted character in `file` from line `first` to line `last`, if there is one. */
export function pastedCharacterNote(
  file: string | undefined,
  first: number,
  last = first,
): string | undefined {
  const culprit = found.find(({ position: at }) => at.file === file && at.line >= first && at.line <= last);
  return culprit && `${formatPosition(culprit.position)}: note: this is ${describePasted(culprit.code)}`;
}
