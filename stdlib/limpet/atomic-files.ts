/** What an atomic write must know of its port. */
import { Library } from "../../shell/runtime/primitives/library.ts";
import { Port } from "../../shell/runtime/ports/port.ts";
import { instanceOf } from "../../shell/runtime/primitives/types.ts";

export const library = new Library();

library.define(
  "%check-nothing-lost port",
  [instanceOf(Port)],
  "If a write to PORT has ever failed, raise that error again.",
  ({ output }) => {
    if (output.loss !== undefined) throw output.loss;
  },
);
