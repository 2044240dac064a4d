/** Unicode's simple case mappings, which take one character to one, and never look at its neighbours. */

const NON_ASCII = /[^\0-\x7f]/;

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

/** JavaScript gives the full mappings. Where one is a single character it is also the simple one. */
function single(mapped: string): number | undefined {
  const code = mapped.codePointAt(0)!;
  return mapped.length === (code > 0xffff ? 2 : 1) ? code : undefined;
}

export function upcase(code: number): number {
  if (code < 0x80) return code >= 0x61 && code <= 0x7a ? code - 0x20 : code;
  // Greek letters with iota subscript have a simple mapping beside their full one.
  if (code >= 0x1f80 && code <= 0x1faf) return code | 8;
  if (code === 0x1fb3 || code === 0x1fc3 || code === 0x1ff3) return code + 9;
  return single(String.fromCodePoint(code).toUpperCase()) ?? code;
}

export function downcase(code: number): number {
  if (code < 0x80) return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
  return String.fromCodePoint(code).toLowerCase().codePointAt(0)!;
}

export function titlecase(code: number): number {
  // The digraphs DŽ, LJ, NJ and DZ come in threes: upper, title, lower. Georgian has no capitals in titles.
  if (code >= 0x1c4 && code <= 0x1cc) return code - ((code - 0x1c4) % 3) + 1;
  if (code >= 0x1f1 && code <= 0x1f3) return 0x1f2;
  return code >= 0x10d0 && code <= 0x10ff ? code : upcase(code);
}

/** The same for all the case variants of a character. */
export function foldcase(code: number): number {
  return downcase(upcase(code));
}

function mapText(text: string, map: (code: number) => number): string {
  return text.replace(/[^]/gu, (char) => String.fromCodePoint(map(char.codePointAt(0)!)));
}

export function upcaseText(text: string): string {
  const full = text.toUpperCase();
  return full.length === text.length ? full : mapText(text, upcase);
}

export function downcaseText(text: string): string {
  const full = text.toLowerCase();
  return full.length === text.length && !full.includes("ς") ? full : mapText(text, downcase);
}

export function foldcaseText(text: string): string {
  return isAscii(text) ? text.toLowerCase() : downcaseText(upcaseText(text));
}
