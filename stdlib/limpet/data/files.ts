/** Opening a file of data, for data-files.scm. */
import { Library, text } from "../../../shell/api/primitives.ts";
import { openDataFile } from "./ports.ts";

export const library = new Library();

library.define("%open-data-file file", [text], "Open FILE for reading as UTF-8.", (file) =>
  openDataFile(file, "r"),
);
