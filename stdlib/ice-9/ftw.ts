/** The system calls of a tree walk. Failures are routine there, so each gives an errno instead of raising. */
import { strcoll } from "../../posix/calendar.ts";
import { Errno } from "../../posix/errno.ts";
import { lstat, readDirectory, stat } from "../../posix/files.ts";
import { Library } from "../../shell/runtime/library.ts";
import { withSpareDescriptor } from "../../shell/runtime/ports/descriptor-table.ts";
import { listOf, text, truth } from "../../shell/runtime/types.ts";
import type { Value } from "../../shell/runtime/values.ts";
import { statusVector } from "../guile/internal/file-status.ts";
import { listFrom } from "../guile/internal/system-data.ts";

export const library = new Library();

function errnoOf(thrown: unknown): Value {
  if (thrown instanceof Errno) return thrown.errno;
  throw thrown;
}

library.define(
  "%status name follow",
  [text, truth],
  "Return NAME's stat or lstat, or an errno.",
  (name, follow) => {
    try {
      return statusVector(follow ? stat(name) : lstat(name));
    } catch (thrown) {
      return errnoOf(thrown);
    }
  },
);

library.define(
  "%directory-names name dots",
  [text, truth],
  "Return the names in a directory, with . and .. if DOTS is true, or an errno.",
  (name, dots) => {
    try {
      const names = withSpareDescriptor(() => readDirectory(name));
      return listFrom(dots ? names : names.filter((entry) => entry !== "." && entry !== ".."));
    } catch (thrown) {
      return errnoOf(thrown);
    }
  },
);

library.define("%collate names", [listOf(text)], "Return NAMES in the locale's order.", (names) =>
  listFrom(names.sort(strcoll)),
);
