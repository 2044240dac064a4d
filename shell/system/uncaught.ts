/** What becomes of an exception that nothing catches: a report, and an exit status. */
import { call } from "../runtime/control/machine.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import { exceptionArguments, exceptionKind, exitCodeFor } from "../runtime/exceptions/throws.ts";
import { findPart, standardType } from "../runtime/exceptions/types.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { currentErrorPort } from "../runtime/ports/current.ts";
import { writeToString } from "../runtime/printer/printer.ts";
import type { Value } from "../runtime/values/values.ts";
import { isFilePort } from "./files/file-ports.ts";
import { standardPorts } from "./files/standard-ports.ts";
import type * as Masking from "../runtime/printer/masking.ts";
import { systemHooks } from "./hooks.ts";

/** Whether `exception` is a call of `exit`, and so no error. */
export function isQuit(exception: Value): boolean {
  return findPart(exception, standardType("&quit-exception")) !== undefined;
}

export function exitStatusOf(exception: Value): number {
  const source =
    findPart(exception, standardType("&quit-exception")) ?? findPart(exception, standardType("&exit-status"));
  return typeof source?.f0 === "number" ? exitCodeFor(source.f0) : 1;
}

/** Reports an uncaught exception. Call it at the point of the raise, before any unwinding. It never raises. */
export function reportUncaught(exception: Value): void {
  // If the current error port is not a file port, use standard error: a report in a string port would never be
  // seen.
  const current = currentErrorPort.get();
  const port = isFilePort(current) && !current.closed ? current : standardPorts[2];
  attempt<unknown>(
    () => call(libraryValue("guile internal failure", "report-exception"), exception, port),
    () =>
      attempt(
        () => standardPorts[2].writeString(`limpet: ${sketch(exception)}\n`),
        () => {},
      ),
  );
  systemHooks.afterUncaught?.(exception);
}

/** A minimal description of the exception, for when the full report fails. */
function sketch(exception: Value): string {
  const { masked } = require("../runtime/printer/masking.ts") as typeof Masking;
  return masked(
    `uncaught ${writeToString(exceptionKind(exception))}: ${writeToString(exceptionArguments(exception))}`,
  );
}
