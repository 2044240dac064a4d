/** Stopping a script from its source. */
import { runtimeHooks } from "../../shell/api/control.ts";
import { Library } from "../../shell/api/primitives.ts";

export const library = new Library();

library.define(
  "breakpoint",
  [],
  "Stop here if the script is running under limpet --debugger, and otherwise do nothing.",
  () => void runtimeHooks.breakpoint?.(),
);
