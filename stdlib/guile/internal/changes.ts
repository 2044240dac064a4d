/** How the library's Scheme procedures declare their changes to a dry run. */
import { expectTemporary, isScratch, isStream, settleTemporary } from "../../../shell/api/ports.ts";
import { Library, listOf, rest, text } from "../../../shell/api/primitives.ts";
import { isDryRun, rehearsed, word } from "../../../shell/api/system.ts";

export const library = new Library();

library.define(
  "rehearsed? words files",
  [listOf(word), rest(text)],
  "In a dry run, show WORDS as a command and return #t: the caller must then leave its change out. FILES are all " +
    "that it would change. If there are some, and all are temporary, return #f even in a dry run.",
  (words, files) => rehearsed(words, files),
);

library.define(
  "spared? file",
  [text],
  "Return #t if a dry run is under way that leaves FILE as it is.",
  (file) => isDryRun() && !isScratch(file) && !isStream(file),
);

library.define(
  "%expect-temporary name",
  [text],
  "Count NAME as temporary, unless it is taken.",
  expectTemporary,
);
library.define("%settle-temporary name", [text], "Stop counting NAME if it was not made.", settleTemporary);
