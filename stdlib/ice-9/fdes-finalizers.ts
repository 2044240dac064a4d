/** Hearing of the closing of descriptors. */
import { callForValues } from "../../shell/api/control.ts";
import { attempt, int, Library, procedure } from "../../shell/api/primitives.ts";
import { reportUncaught, systemHooks } from "../../shell/api/system.ts";
import type { Procedure } from "../../shell/api/values.ts";

export const library = new Library();

const finalizers = new Map<number, Procedure[]>();

/** An error is only reported, since the descriptor may be a dropped port's, closed in the midst of other work. */
function finalize(fd: number): void {
  const due = finalizers.get(fd) ?? [];
  finalizers.delete(fd);
  for (const finalizer of due)
    attempt<unknown>(
      () => callForValues(finalizer, [fd]),
      () => false,
      reportUncaught,
    );
}

library.define(
  "add-fdes-finalizer! fd finalizer",
  [int, procedure],
  "Have FINALIZER called on FD just before that is next closed.",
  (fd, finalizer) => {
    systemHooks.beforeClose = finalize;
    finalizers.set(fd, [finalizer, ...(finalizers.get(fd) ?? [])]);
  },
);

library.define(
  "remove-fdes-finalizer! fd finalizer",
  [int, procedure],
  "Undo one adding of FINALIZER to FD.",
  (fd, finalizer) => {
    const added = finalizers.get(fd);
    if (added?.includes(finalizer)) added.splice(added.indexOf(finalizer), 1);
  },
);
