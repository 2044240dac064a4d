/** Waiting for a burst of changes to files. */
import { monotonicMilliseconds } from "../../posix/clocks.ts";
import { stat } from "../../posix/files.ts";
import { call } from "../../shell/api/control.ts";
import { real } from "../../shell/api/numbers.ts";
import { flushOutput } from "../../shell/api/ports.ts";
import { instanceOf, Library, listOf, onFile, text, type Type } from "../../shell/api/primitives.ts";
import { waitUntilReady } from "../../shell/api/system.ts";
import { isProcedure, type Printer, SchemeObject, Str, stringList } from "../../shell/api/values.ts";
import { WatchedTree } from "./watching/tree.ts";

export const library = new Library("reads");

/** A burst that never pauses is reported after this many times the delay. */
const LONGEST_BURST = 20;

class Watch extends SchemeObject {
  constructor(readonly tree: WatchedTree) {
    super();
  }

  print(out: Printer): void {
    out.text("#<watch>");
  }
}

const filter: Type<(path: string) => boolean> = (value, position) => {
  if (isProcedure(value)) return (path) => call(value, new Str(path)) !== false;
  const names = listOf(text)(value, position);
  return (path) => names.includes(path.slice(path.lastIndexOf("/") + 1));
};

library.define(
  "%open-watch ignore",
  [filter],
  "Return a watch of nothing yet.",
  (ignores) => new Watch(new WatchedTree(ignores)),
);

library.define("%close-watch watch", [instanceOf(Watch)], "End WATCH.", ({ tree }) => tree.close());

library.define("%add-to-watch watch path", [instanceOf(Watch), text], "Watch PATH too.", ({ tree }, path) => {
  onFile(() => stat(path));
  tree.addRoot(path.replace(/(?<=.)\/+$/, ""));
});

library.define(
  "%next-changes watch delay",
  [instanceOf(Watch), real],
  "Wait for a change and then for DELAY seconds without one, and return the paths that changed.",
  ({ tree }, delay) => {
    flushOutput();
    while (tree.changed.size === 0) if (waitUntilReady(tree.fd, "read")) tree.takeEvents();
    const latest = monotonicMilliseconds() + LONGEST_BURST * 1000 * delay;
    for (
      let quiet = monotonicMilliseconds() + 1000 * delay, left;
      (left = Math.min(quiet, latest) - monotonicMilliseconds()) > 0;
    )
      if (waitUntilReady(tree.fd, "read", left) && tree.takeEvents())
        quiet = monotonicMilliseconds() + 1000 * delay;
    const paths = [...tree.changed].sort();
    tree.changed.clear();
    return stringList(paths);
  },
);
