/** Giving code that is compiled later access to a local variable: see `OuterVariables`. */
import { type Lambda, Local, plainClause, reference } from "./core.ts";

/** A procedure that with no argument reads the variable, and with one assigns it. */
export function accessor(local: Local): Lambda {
  const value = new Local("value");
  local.assigned = true;
  const clauses = [
    plainClause([], undefined, reference(local)),
    plainClause([value], undefined, { kind: "set-local", local, value: reference(value) }),
  ];
  return { kind: "lambda", name: undefined, documentation: undefined, clauses, position: undefined };
}
