/** Copying a file. */
import { onFile } from "../../shell/runtime/error-subject.ts";
import { copyFile } from "../../shell/runtime/file-copying.ts";
import { Library } from "../../shell/runtime/library.ts";
import { text } from "../../shell/runtime/types.ts";

export const library = new Library();

library.define(
  "copy-file source target",
  [text, text],
  "Copy the file SOURCE to TARGET, which gets the permissions of SOURCE if it is new.",
  (source, target) => onFile(() => copyFile(source, target)),
);
