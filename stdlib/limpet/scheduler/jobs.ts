/** What a job needs to know of its schedule. */
import { instanceOf, Library } from "../../../shell/api/primitives.ts";
import { Cron } from "../cron/cron-object.ts";

export const library = new Library();

library.define(
  "%cron-expression schedule",
  [instanceOf(Cron)],
  "Return the text that SCHEDULE was read from.",
  ({ expression }) => expression,
);
