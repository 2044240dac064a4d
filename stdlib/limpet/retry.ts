/** The wait between two attempts. */
import { Library } from "../../shell/api/primitives.ts";
import { sleepFor } from "../../shell/api/system.ts";
import { duration } from "./process/command-values.ts";

export const library = new Library();

library.define(
  "%retry seconds",
  [duration],
  "Wait for SECONDS, whatever handlers run.",
  (ms) => void sleepFor(ms),
);
