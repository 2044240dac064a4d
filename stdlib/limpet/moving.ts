/** The check that a move shares with a removal. */
import { Library } from "../../shell/runtime/primitives/library.ts";
import { text } from "../../shell/runtime/primitives/types.ts";
import { removableName } from "./trees/removal.ts";

export const library = new Library();

library.define(
  "%move-file-tree path",
  [text],
  "Return PATH less its final slashes, if it may be removed.",
  removableName,
);
