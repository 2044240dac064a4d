/** Strings that a script supplies for a read to fill. */
import { miscError } from "../errors.ts";
import type { Str } from "../string.ts";
import { string, type Type } from "../types.ts";

export const writableString: Type<Str> = (value, position) => {
  const buffer = string(value, position);
  if (buffer.readOnly) throw miscError("string is read-only: ~s", [buffer], false);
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
