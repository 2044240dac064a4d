/** Taking file names apart and joining them, without looking at the file system. */
import { char, Library, optional, text } from "../../shell/api/primitives.ts";
import { intern } from "../../shell/api/values.ts";

export const library = new Library("computes");

const SLASH = 0x2f;

/** Where `name` would end, at or before `end`, without its last slashes. */
function endBeforeSlashes(name: string, end = name.length): number {
  while (end > 0 && name.charCodeAt(end - 1) === SLASH) end--;
  return end;
}

library.define(
  "basename name suffix",
  [text, optional(text, "")],
  "Return the last component of the file NAME, less SUFFIX if it ends with that.",
  (name, suffix) => {
    const end = endBeforeSlashes(name);
    if (end === 0) return name.slice(0, 1);
    const last = name.slice(name.lastIndexOf("/", end - 1) + 1, end);
    return last.endsWith(suffix) ? last.slice(0, last.length - suffix.length) : last;
  },
);

library.define("dirname name", [text], 'Return the directory part of the file NAME, or ".".', (name) => {
  const slash = name.lastIndexOf("/", endBeforeSlashes(name) - 1);
  return slash < 0 ? "." : name.slice(0, endBeforeSlashes(name, slash) || 1);
});

library.define(
  "in-vicinity directory name",
  [text, text],
  "Return the name of the file NAME in DIRECTORY.",
  (directory, name) =>
    directory === "" || directory.endsWith("/") ? directory + name : `${directory}/${name}`,
);

library.define("absolute-file-name? name", [text], "Return #t if the file NAME starts at the root.", (name) =>
  name.startsWith("/"),
);

library.define(
  "file-name-separator? char",
  [char],
  "Return #t if CHAR separates the components of a file name.",
  (c) => c.codePoint === SLASH,
);

library.constant("file-name-separator-string", "/");

library.define("system-file-name-convention", [], "Return the symbol posix.", () => intern("posix"));
