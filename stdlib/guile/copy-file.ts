/** Copying a file. */
import { onFile } from "../../shell/runtime/exceptions/error-subject.ts";
import { copyFile } from "../../shell/system/files/file-copying.ts";
import { Library } from "../../shell/runtime/primitives/library.ts";
import { text } from "../../shell/runtime/primitives/types.ts";

export const library = new Library();

library.define(
  "copy-file source target",
  [text, text],
  "Copy the file SOURCE to TARGET, which gets the permissions of SOURCE if it is new.",
  (source, target) => onFile(() => copyFile(source, target)),
);
