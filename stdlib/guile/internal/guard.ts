/** The handler that `guard` installs. */
import { within } from "../../../shell/runtime/control/within.ts";
import { Library } from "../../../shell/runtime/primitives/library.ts";
import { procedure, truth } from "../../../shell/runtime/primitives/types.ts";
import type { Procedure } from "../../../shell/runtime/values/values.ts";

export const library = new Library();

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
