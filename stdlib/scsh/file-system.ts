/** What keeps a file from being replaced by a link to itself. */
import { miscError } from "../../shell/runtime/exceptions/errors.ts";
import { Library } from "../../shell/runtime/primitives/library.ts";
import { symbol, text } from "../../shell/runtime/primitives/types.ts";
import { follow, realName } from "../limpet/trees/paths.ts";

export const library = new Library();

library.define(
  "%check-not-led-to who path name",
  [symbol, text, text],
  "Raise for WHO if following PATH goes through the directory entry NAME, or ends there.",
  (who, path, name) => {
    const { links, end } = follow(path);
    if ([...links, end].includes(realName(name)))
      throw miscError("Cannot replace ~S with ~S, which leads to it", [name, path], who.name);
  },
);
