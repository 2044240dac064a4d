/** The wait between two attempts. */
import { sleepFor } from "../../shell/runtime/blocking.ts";
import { Library } from "../../shell/runtime/library.ts";
import { duration } from "./internal/command-values.ts";

export const library = new Library();

library.define(
  "%retry seconds",
  [duration],
  "Wait for SECONDS, whatever handlers run.",
  (ms) => void sleepFor(ms),
);
