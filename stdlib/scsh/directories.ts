/** Listing directories and matching file names against patterns. */
import { glob, sortedNames } from "../../shell/api/patterns.ts";
import { Library, onFile, optional, rest, text, truth } from "../../shell/api/primitives.ts";
import { listFrom } from "../guile/internal/system-data.ts";

export const library = new Library();

library.define(
  "directory-files directory dot-files?",
  [optional(text, "."), optional(truth, false)],
  "Return the sorted names in DIRECTORY, never . and .., and others that start with a dot only if DOT-FILES?.",
  (directory, dots) =>
    listFrom(onFile(() => sortedNames(directory || "/")).filter((name) => dots || name[0] !== ".")),
);

library.define(
  "glob patterns",
  [rest(text)],
  "Return the files that match PATTERNS, which may use * ? [set] {one,other} and ** for any depth.",
  (patterns) => listFrom(patterns.flatMap(glob)),
);

library.define("glob-quote name", [text], "Return a pattern that matches only NAME.", (name) =>
  name.replace(/[\\*?[\]{},]/g, "\\$&"),
);
