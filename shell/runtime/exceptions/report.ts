/** What becomes of an exception that nothing catches: a report, and an exit status. */
import { listToArray } from "../lists.ts";
import { standardPorts } from "../ports/current.ts";
import { Str } from "../string.ts";
import { Sym, type Value } from "../values.ts";
import { attempt } from "./attempt.ts";
import { exceptionArguments, exceptionKind } from "./throws.ts";
import { findPart, standardType } from "./types.ts";

/** Whether `exception` is a call of `exit`, and so no error. */
export function isQuit(exception: Value): boolean {
  return findPart(exception, standardType("&quit-exception")) !== undefined;
}

export function exitStatusOf(exception: Value): number {
  const source =
    findPart(exception, standardType("&quit-exception")) ?? findPart(exception, standardType("&exit-status"));
  return typeof source?.f0 === "number" ? source.f0 & 0xff : 1;
}

/** Call it where `exception` was raised. It raises nothing itself. */
export function reportUncaught(exception: Value): void {
  attempt(
    () => standardPorts[2].writeString(`limpet: ${sketch(exception)}\n`),
    () => {},
  );
}

/** As much as can be said without running any Scheme code. */
function sketch(exception: Value): string {
  const words = [exceptionKind(exception), ...(listToArray(exceptionArguments(exception)) ?? [])];
  return words
    .flatMap((word) => listToArray(word) ?? [word])
    .flatMap((word) => (word instanceof Str ? [word.text] : word instanceof Sym ? [word.name] : []))
    .join(": ");
}
