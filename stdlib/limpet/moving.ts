/** The checks that come before a move. */
import { Library, StandardError, text } from "../../shell/api/primitives.ts";
import { checkMove, transferOf } from "./trees/overlap.ts";
import { realName } from "./trees/paths.ts";
import { removableName } from "./trees/removal.ts";

export const library = new Library();

library.define(
  "%move-file-tree path",
  [text],
  "Return PATH less its final slashes, if it may be removed.",
  removableName,
);

library.define(
  "%check-apart source target",
  [text, text],
  "Raise if SOURCE and TARGET are, contain or lead to each other.",
  (source, target) => {
    try {
      checkMove(transferOf(source, realName(source), target, realName(target)));
    } catch (thrown) {
      if (thrown instanceof StandardError) thrown.attribute("move-file-tree");
      throw thrown;
    }
  },
);
