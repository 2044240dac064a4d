/** A program's own data files. */
import { resourceFile } from "../../shell/api/control.ts";
import { Library, text } from "../../shell/api/primitives.ts";

export const library = new Library("reads");

library.define(
  "resource-file name",
  [text],
  "Return the full name of the file or folder NAME, which is relative to the script's folder. In a program that " +
    "--bundle made, it is a temporary copy of what --include added.",
  resourceFile,
);
