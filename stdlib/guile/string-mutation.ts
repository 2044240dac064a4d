/** Changing strings in place. */
import { pollNowAndThen } from "../../shell/api/control.ts";
import { integer, Library, miscError, outOfRange, string } from "../../shell/api/primitives.ts";
import { checkIndex, codePoint, from, rangeEnd, Str, to, writable } from "../../shell/api/values.ts";

export const library = new Library("computes");

library.define(
  "string-set! s k char",
  [string, integer, codePoint],
  "Make CHAR character K of S.",
  (s, k, code) => {
    checkIndex(s, k);
    writable(s)[k] = code;
  },
);

function fill(s: Str, code: number, start: number, end: number | undefined): void {
  end = rangeEnd(s, start, end);
  if (start < end) writable(s).fill(code, start, end);
}

const FILL = "Make CHAR every character of S from START up to END.";

library.define("string-fill! s char start end", [string, codePoint, from, to], FILL, fill);
library.define(
  "substring-fill! s start end char",
  [string, integer, integer, codePoint],
  FILL,
  (s, start, end, code) => fill(s, code, start, end),
);

function copy(target: Str, at: number, s: Str, start: number, end: number | undefined): void {
  end = rangeEnd(s, start, end);
  if (end - start > rangeEnd(target, at, undefined) - at) throw outOfRange(s, 3);
  if (start < end) writable(target).set(s.codePoints(start, end), at);
}

const COPY = "Copy the characters of S from START up to END into TARGET, starting at AT.";

library.define("string-copy! target at s start end", [string, integer, string, from, to], COPY, copy);
library.define(
  "substring-move! s start end target at",
  [string, integer, integer, string, integer],
  COPY,
  (s, start, end, target, at) => copy(target, at, s, start, end),
);

library.define(
  "string-reverse! s start end",
  [string, from, to],
  "Reverse the characters of S in place.",
  (s, start, end) => {
    end = rangeEnd(s, start, end);
    if (start < end) writable(s).subarray(start, end).reverse();
  },
);

/** Part of the endless repetition, in both directions, of a range of `s`. */
function replicate(
  s: Str,
  first: number,
  last: number | undefined,
  start: number,
  end: number | undefined,
): Str {
  const period = rangeEnd(s, start, end) - start;
  last ??= first + period;
  if (last < first) throw outOfRange(last);
  if (period === 0 && last > first) throw miscError("start and end indices must not be equal");
  const codes = new Uint32Array(last - first);
  const phase = ((first % period) + period) % period;
  for (let i = 0; i < codes.length; pollNowAndThen(i++)) codes[i] = s.at(start + ((phase + i) % period));
  return Str.fromCodePoints(codes);
}

library.define(
  "xsubstring s from to start end",
  [string, integer, to, from, to],
  "Return the characters from FROM up to TO of S repeated without end in both directions.",
  replicate,
);

library.define(
  "string-xcopy! target at s from to start end",
  [string, integer, string, integer, to, from, to],
  "Like xsubstring, but copy the result into TARGET, starting at AT.",
  (target, at, s, first, last, start, end) =>
    copy(target, at, replicate(s, first, last, start, end), 0, undefined),
);
