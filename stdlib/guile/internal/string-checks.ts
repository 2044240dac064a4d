/** Argument checks for the string procedures that are written in Scheme. */
import { StandardError } from "../../../shell/runtime/exceptions/errors.ts";
import { Library } from "../../../shell/runtime/primitives/library.ts";
import { rangeEnd } from "../../../shell/runtime/text/arguments.ts";
import { any, integer, string } from "../../../shell/runtime/primitives/types.ts";

export const library = new Library();

library.define(
  "checked-end who s start end",
  [string, any, any, any],
  "Check for WHO that START to END is a range of S. Return END, or if it is #f the length of S.",
  (who, s, start, end) => {
    try {
      return rangeEnd(string(s, 0), integer(start, 0), end === false ? undefined : integer(end, 0));
    } catch (error) {
      if (error instanceof StandardError) error.attribute(who.text);
      throw error;
    }
  },
);
