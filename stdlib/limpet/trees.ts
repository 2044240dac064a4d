/** Making, copying and removing trees of files. */
import { fileType, S_IFDIR, S_IFREG, tryStat } from "../../posix/files.ts";
import { call } from "../../shell/api/control.ts";
import {
  int,
  Library,
  named,
  optional,
  orFalse,
  procedure,
  text,
  truth,
} from "../../shell/api/primitives.ts";
import { change } from "../../shell/api/system.ts";
import { Str } from "../../shell/api/values.ts";
import { copyTree } from "./trees/copying.ts";
import { ensureDirectory, ensureFile } from "./trees/making.ts";
import { removableName, removeTree } from "./trees/removal.ts";

export const library = new Library();

library.define(
  "ensure-directory path mode",
  [text, optional(int)],
  "Make the directory PATH, and those above it, where they are missing. MODE is for PATH alone.",
  (path, mode) => {
    if (fileType(tryStat(path)) !== S_IFDIR)
      change(["mkdir", "-p", path], [path], () => ensureDirectory(path, mode));
  },
);

library.define(
  "ensure-file path",
  [text],
  "Make PATH an empty file, with the directories above it, unless it is a file already.",
  (path) => {
    if (fileType(tryStat(path)) !== S_IFREG) change(["touch", path], [path], () => ensureFile(path));
  },
);

library.define(
  "copy-file-tree source target overwrite? skip",
  [text, text, named(truth, true), named(orFalse(procedure))],
  "Make TARGET a copy of the file or directory SOURCE, with its modes, times, links and, where that is allowed, " +
    "owners. A directory is merged into one that exists. A file that exists is replaced, or is an error if " +
    "OVERWRITE? is #f. What SKIP accepts, given its name under SOURCE, is left out.",
  (source, target, overwrite, skip) =>
    change(["cp", "-a", source, target], [target], () =>
      copyTree(source, target, {
        overwrite,
        skip: (path) => skip !== undefined && call(skip, new Str(path)) !== false,
      }),
    ),
);

library.define(
  "remove-file-tree path force?",
  [text, named(truth, false)],
  'Remove PATH, if it exists, and all that it holds. No link is followed; "", "/", "." and ".." are refused. ' +
    "With FORCE?, directories that are read-only are first made writable.",
  (path, force) =>
    change(["rm", "-rf", removableName(path)], [removableName(path)], () => removeTree(path, { force })),
);

library.define(
  "empty-directory path",
  [text],
  "Make PATH an empty directory, removing all that it holds.",
  (path) =>
    change(["empty-directory", removableName(path)], [path], () => {
      ensureDirectory(removableName(path));
      removeTree(path, { keepTop: true });
    }),
);
