/** Argument checks for the string procedures that are written in Scheme. */
import { any, integer, Library, StandardError, string } from "../../../shell/api/primitives.ts";
import { rangeEnd } from "../../../shell/api/values.ts";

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
