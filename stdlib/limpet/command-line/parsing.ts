/** Finding what a misspelt command was meant to be. */
import { Library, listOf, text } from "../../../shell/api/primitives.ts";
import { nearest } from "../../../shell/api/reports.ts";

export const library = new Library("computes");

library.define(
  "%nearest-name name candidates",
  [text, listOf(text)],
  "Return the one of CANDIDATES that NAME is a slip for or the start of, or #f.",
  (name, candidates) =>
    nearest(name, candidates) ??
    candidates.find((candidate) => name !== "" && candidate.startsWith(name)) ??
    false,
);
