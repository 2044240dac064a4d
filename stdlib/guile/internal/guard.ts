/** The handler that `guard` installs. */
import { within } from "../../../shell/api/control.ts";
import { Library, procedure, truth } from "../../../shell/api/primitives.ts";
import type { Procedure } from "../../../shell/api/values.ts";

export const library = new Library("computes");

library.defineRaw(
  "%with-guard handler thunk takes-all?",
  [procedure, procedure, truth],
  "As with-exception-handler, for a HANDLER that only escapes or, unless TAKES-ALL?, passes the exception on.",
  (depth, _count, handler, thunk, takesAll) =>
    within(
      depth,
      { kind: "handler", procedure: handler as Procedure, key: undefined, takes: takesAll ? "all" : "some" },
      thunk as Procedure,
    ),
);
