/** The parts of an exception that say how it ends a script, and what the report needs from the machine. */
import type * as Layout from "../../../shell/api/reports.ts";
import {
  any,
  findPart,
  index,
  integer,
  Library,
  orFalse,
  part,
  raisesBeingHandled,
  standardType,
  string,
  subjectOf,
  truth,
} from "../../../shell/api/primitives.ts";
import { arrayToList, type Position, Str, type Value } from "../../../shell/api/values.ts";

export const library = new Library();

library.define(
  "make-exception-with-exit-status status",
  [integer],
  "Return the part of an exception that gives the STATUS with which it ends the script.",
  (status) => part("&exit-status", status),
);

library.define(
  "make-exception-with-place file line column",
  [orFalse(string), index, index],
  "Return the part of an exception that says where it arose. LINE and COLUMN count from 0.",
  (file, line, column) => part("&place", file ?? false, line, column),
);

library.define(
  "make-exception-with-report text",
  [string],
  "Return the part of an exception that gives the TEXT of its report.",
  (text) => part("&report", text),
);

library.define(
  "%report-text obj",
  [any],
  "",
  (exception) => findPart(exception, standardType("&report"))?.f0 ?? false,
);

library.define("%exceptions-being-handled", [], "Return them, innermost first.", () =>
  arrayToList(Array.from(raisesBeingHandled(), ({ exception }) => exception)),
);

library.define("%error-subject data", [any], "", (data) => subjectOf(data) ?? false);

library.define(
  "%placed-report obj placed cause terminal?",
  [any, any, string, truth],
  "Return the report of OBJ, with its CAUSE, at the place of PLACED or else of its raise.",
  (exception, placed, cause, terminal) =>
    (require("../../../shell/api/reports.ts") as typeof Layout).layOutReport(
      exception,
      ownPosition(placed),
      cause.text,
      terminal,
    ),
);

function ownPosition(exception: Value): Position | undefined {
  const place = findPart(exception, standardType("&place"));
  if (place === undefined) return undefined;
  const file = place.f0 instanceof Str ? place.f0.text : undefined;
  return { file, line: place.f1 as number, column: place.f2 as number };
}
