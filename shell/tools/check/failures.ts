/** What to say of an exception that stopped a form from being read or expanded. */
import { call } from "../../runtime/control/machine.ts";
import { hintFor } from "../../diagnostics/hints.ts";
import { splitReadError } from "../../diagnostics/layout.ts";
import { exceptionArguments, exceptionKind } from "../../runtime/exceptions/throws.ts";
import { listToArray } from "../../runtime/values/lists.ts";
import { libraryValue } from "../../runtime/modules/registry.ts";
import type { Position } from "../../runtime/values/place.ts";
import { displayToString } from "../../runtime/printer/printer.ts";
import { Str } from "../../runtime/values/string.ts";
import { intern, type Pair, type Value } from "../../runtime/values/values.ts";
import type { Report } from "./findings.ts";

const LONGEST_CAUSE = 200;

export function causeOf(exception: Value): string {
  return displayToString(call(libraryValue("guile internal failure", "exception-text"), exception));
}

/** `position` is that of the top-level form. */
export function reportFailure(exception: Value, position: Position | undefined, report: Report): void {
  const args = listToArray(exceptionArguments(exception)) ?? [];
  const text = causeOf(exception);
  const read = splitReadError(exception, text);
  const place =
    read?.position ??
    (exceptionKind(exception) === intern("syntax-error") ? sourcePosition(args[2]) : undefined) ??
    position;
  const cause = (read?.cause ?? text).replace(/^Syntax error: /, "");
  report(
    "error",
    place,
    cause.length > LONGEST_CAUSE && !read ? `${cause.slice(0, LONGEST_CAUSE)}...` : cause,
    hintFor(exception, text, place),
  );
}

function sourcePosition(source: Value | undefined): Position | undefined {
  const entries = (listToArray(source ?? false) ?? []) as Pair[];
  const [file, line, column] = ["filename", "line", "column"].map(
    (key) => entries.find((entry) => entry.car === intern(key))?.cdr,
  );
  return file instanceof Str && typeof line === "number" && typeof column === "number"
    ? { file: file.text, line, column }
    : undefined;
}
