/** A shortcut through a variadic primitive for the call that matters, with two arguments. */
import type { Library } from "../library.ts";
import { addShortcut } from "../shortcuts.ts";
import type { Result, Value } from "../values.ts";

/** Tries `quick` before the primitive `name`, declared above, which gets the call if `quick` gives nothing. */
export function addBinaryPath(library: Library, name: string, quick: (a: Value, b: Value) => Result): void {
  addShortcut(
    library,
    name,
    (general) =>
      (depth, count, ...args) =>
        (count === 2 ? quick(args[0], args[1]) : undefined) ?? general(depth, count, ...args),
  );
}
