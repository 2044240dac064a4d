/** The parts of an exception that say how it ends a script, and what the report needs from the machine. */
import { subjectOf } from "../../../shell/runtime/error-subject.ts";
import { placesOfRaise, raisesBeingHandled } from "../../../shell/runtime/exceptions/places.ts";
import { exitStatusOf } from "../../../shell/runtime/exceptions/report.ts";
import { exceptionKind } from "../../../shell/runtime/exceptions/throws.ts";
import { findPart, part, standardType } from "../../../shell/runtime/exceptions/types.ts";
import { Library } from "../../../shell/runtime/library.ts";
import { pastedCharacterNote } from "../../../shell/runtime/pasted-characters.ts";
import { arrayToList } from "../../../shell/runtime/lists.ts";
import { formatPosition, type Place, type Position } from "../../../shell/runtime/place.ts";
import { Str } from "../../../shell/runtime/string.ts";
import { any, index, integer, orFalse, string } from "../../../shell/runtime/types.ts";
import { intern, type Value } from "../../../shell/runtime/values.ts";

export const library = new Library();

/** How many lines of callers a report has, at most. */
const MOST_CALLERS = 12;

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
  "exception-exit-status obj",
  [any],
  "Return the status with which the script ends if OBJ is raised and not caught.",
  exitStatusOf,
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
  "%placed-report obj placed cause",
  [any, any, string],
  "Return the lines that give the place of PLACED or else of the raise of OBJ, the CAUSE, and the callers.",
  (exception, placed, cause) => {
    const places = placesOfRaise(exception);
    const own = ownPosition(placed);
    if (own === undefined && isPlacedReadError(exception, cause.text)) {
      return [cause.text, ...callerLines(places), ""].join("\n");
    }
    const head = own ?? places[0];
    const callers = places.length > 0 && onSameLine(head, places[0]) ? places.slice(1) : places;
    const first = `${head === undefined ? "limpet" : formatPosition(head)}: ${cause.text}`;
    const note = head && pastedCharacterNote(head.file, head.line);
    return [first, ...(note ? [note] : []), ...callerLines(callers), ""].join("\n");
  },
);

/** The reader puts the place in its message. */
function isPlacedReadError(exception: Value, message: string): boolean {
  return exceptionKind(exception) === intern("read-error") && /^[^\n]*?:\d+:\d+: /.test(message);
}

function ownPosition(exception: Value): Position | undefined {
  const place = findPart(exception, standardType("&place"));
  if (place === undefined) return undefined;
  const file = place.f0 instanceof Str ? place.f0.text : undefined;
  return { file, line: place.f1 as number, column: place.f2 as number };
}

function onSameLine(a: Position, b: Position): boolean {
  return a.file === b.file && a.line === b.line;
}

/** A recursion takes one line. */
function callerLines(callers: readonly Place[]): string[] {
  const lines: string[] = [];
  for (let start = 0, end = 0; start < callers.length; start = end) {
    const place = callers[start];
    while (end < callers.length && onSameLine(place, callers[end]) && place.column === callers[end].column)
      end++;
    const owner = place.procedure === undefined ? "" : ` in ${place.procedure}`;
    lines.push(`  called from ${formatPosition(place)}${owner}${end - start > 1 ? " (repeatedly)" : ""}`);
  }
  if (lines.length <= MOST_CALLERS) return lines;
  return [...lines.slice(0, MOST_CALLERS - 4), "  ...", ...lines.slice(-3)];
}
