/** R7RS's case conversions, which may change a string's length, and the values of digits. */
import { char, Library, text } from "../../shell/api/primitives.ts";
import { Char, foldcase } from "../../shell/api/values.ts";

export const library = new Library();

library.define("char-foldcase char", [char], "Return the form of CHAR for comparing without case.", (c) => {
  // The dotted and dotless I of Turkish fold to themselves.
  return c.codePoint === 0x130 || c.codePoint === 0x131 ? c : Char.of(foldcase(c.codePoint));
});

library.define("string-upcase string", [text], "Return STRING in upper case.", (s) => s.toUpperCase());
library.define("string-downcase string", [text], "Return STRING in lower case.", (s) => s.toLowerCase());

library.define(
  "string-foldcase string",
  [text],
  "Return the form of STRING for comparing without case.",
  (s) => {
    return s.toUpperCase().toLowerCase().replaceAll("ς", "σ");
  },
);

function isDigit(code: number): boolean {
  return /\p{Nd}/u.test(String.fromCodePoint(code));
}

library.define("digit-value char", [char], "Return the value of CHAR as a decimal digit, or #f.", (c) => {
  if (!isDigit(c.codePoint)) return false;
  // Unicode's digits come in runs from 0 to 9, some of which adjoin.
  let first = c.codePoint;
  while (isDigit(first - 1)) first--;
  return (c.codePoint - first) % 10;
});
