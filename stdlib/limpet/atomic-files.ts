/** Lets an atomic write find out whether any write to its port has failed. */
import { Port } from "../../shell/api/ports.ts";
import { instanceOf, Library } from "../../shell/api/primitives.ts";

export const library = new Library();

library.define(
  "%check-nothing-lost port",
  [instanceOf(Port)],
  "If a write to PORT has ever failed, raise that error again.",
  ({ output }) => {
    if (output.loss !== undefined) throw output.loss;
  },
);
