/** What candidates.scm needs of the prompt. */
import { Library, text } from "../../../shell/api/primitives.ts";
import { optionsInManual } from "../../../shell/api/prompt.ts";
import { arrayToList, stringList } from "../../../shell/api/values.ts";

export const library = new Library();

library.define(
  "%manual-options name",
  [text],
  "List the options in the manual page NAME, each with its description.",
  (page) =>
    arrayToList(optionsInManual(page).map(({ name, description = "" }) => stringList([name, description]))),
);
