/** What keeps a file from being replaced by a link to itself. */
import { Library, miscError, symbol, text } from "../../shell/api/primitives.ts";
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
