/** Copying a file. */
import { copyFile } from "../../shell/api/ports.ts";
import { Library, onFile, text } from "../../shell/api/primitives.ts";

export const library = new Library();

library.define(
  "copy-file source target",
  [text, text],
  "Copy the file SOURCE to TARGET, which gets the permissions of SOURCE if it is new.",
  (source, target) => onFile(() => copyFile(source, target)),
);
