/** Strings that a script supplies for a read to fill. */
import type { Str } from "../values/string.ts";
import { writable } from "../text/arguments.ts";
import { string, type Type } from "../primitives/types.ts";

export const writableString: Type<Str> = (value, position) => {
  const buffer = string(value, position);
  writable(buffer);
  return buffer;
};

/** Stores `text` in `buffer`, which has room for it, and gives the number of characters. */
export function storeText(buffer: Str, start: number, text: string): number {
  if (text === "") return 0;
  const codes = buffer.mutableCodePoints();
  let at = start;
  for (let i = 0; i < text.length; i++) if ((codes[at++] = text.codePointAt(i)!) > 0xffff) i++;
  return at - start;
}
