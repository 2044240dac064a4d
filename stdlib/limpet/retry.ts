/** The wait between two attempts. */
import { sleepFor } from "../../shell/system/blocking.ts";
import { Library } from "../../shell/runtime/primitives/library.ts";
import { duration } from "./process/command-values.ts";

export const library = new Library();

library.define(
  "%retry seconds",
  [duration],
  "Wait for SECONDS, whatever handlers run.",
  (ms) => void sleepFor(ms),
);
