/** The lines of a crontab as Scheme lists. */
import { Library, text, truth } from "../../../shell/api/primitives.ts";
import { arrayToList, intern, list, Str, type Value } from "../../../shell/api/values.ts";
import { type Line, parseCrontab } from "../cron/crontab.ts";

export const library = new Library();

function partsOf(line: Line): (string | boolean)[] {
  switch (line.kind) {
    case "setting":
      return [line.name, line.value];
    case "job":
      return [line.schedule, line.comes, line.user ?? false, line.command, line.input];
    case "mistake":
      return [line.reason];
  }
}

function toList(line: Line): Value {
  const parts = partsOf(line).map((part) => (typeof part === "string" ? new Str(part) : part));
  return list(intern(line.kind), line.number, ...parts);
}

library.define(
  "%parse-crontab text system?",
  [text, truth],
  "Return a list of (setting LINE NAME VALUE), (job LINE SCHEDULE COMES? USER COMMAND INPUT) and (mistake LINE REASON).",
  (contents, system) => arrayToList(parseCrontab(contents, system).map(toList)),
);
