/** Argument checks for the string procedures that are written in Scheme. */
import { wrongType } from "../../../shell/runtime/errors.ts";
import { Library } from "../../../shell/runtime/library.ts";
import { Str } from "../../../shell/runtime/string.ts";
import { rangeEnd } from "../../../shell/runtime/text/arguments.ts";
import { any, integer, orFalse, string } from "../../../shell/runtime/types.ts";

export const library = new Library();

library.define(
  "checked-end who s start end",
  [string, any, integer, orFalse(integer)],
  "Check for WHO that START to END is a range of S. Return END, or if it is #f the length of S.",
  (who, s, start, end) => {
    if (!(s instanceof Str)) throw wrongType(s, 0, "string", who.text);
    return rangeEnd(s, start, end);
  },
);
