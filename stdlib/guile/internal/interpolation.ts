/** What an interpolated string expands into. */
import { any, Library, rest, StandardError, text } from "../../../shell/api/primitives.ts";
import { trySpelling } from "../../../shell/api/system.ts";
import { list, Str } from "../../../shell/api/values.ts";

export const library = new Library("computes");

library.define(
  "%spelled value expression",
  [any, text],
  "Return VALUE as the text that it would be in a command. EXPRESSION is the source of VALUE, for the error.",
  (value, expression) => {
    const spelling = value instanceof Str ? value : trySpelling(value);
    if (spelling !== undefined) return spelling;
    const message = "~A is ~S, but only a string, symbol, character or number can be put into text";
    throw new StandardError("wrong-type-arg", false, message, [expression, value], list(value));
  },
);

library.define("%interpolate texts", [rest(text)], "Return the TEXTS joined.", (texts) => texts.join(""));
