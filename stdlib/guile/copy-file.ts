/** Copying a file. */
import { copyFile } from "../../shell/api/ports.ts";
import { Library, text } from "../../shell/api/primitives.ts";
import { changeFile } from "../../shell/api/system.ts";

export const library = new Library();

library.define(
  "copy-file source target",
  [text, text],
  "Copy the file SOURCE to TARGET, which gets the permissions of SOURCE if it is new.",
  (source, target) => changeFile(["cp", source, target], [target], () => copyFile(source, target)),
);
