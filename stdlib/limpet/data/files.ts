/** Opening a file of data, for data-files.scm. */
import { Library } from "../../../shell/runtime/primitives/library.ts";
import { text } from "../../../shell/runtime/primitives/types.ts";
import { openDataFile } from "./ports.ts";

export const library = new Library();

library.define("%open-data-file file", [text], "Open FILE for reading as UTF-8.", (file) =>
  openDataFile(file, "r"),
);
