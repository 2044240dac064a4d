/** A quick way through variadic primitives for the call that matters, with two arguments. */
import type { Library } from "../library.ts";
import { signatureOf, withSignature } from "../procedures.ts";
import type { Procedure, Result, Value } from "../values.ts";

/** Tries `quick` before the primitive `name`, declared above, which gets the call if `quick` gives nothing. */
export function addBinaryPath(library: Library, name: string, quick: (a: Value, b: Value) => Result): void {
  const { create } = library.definitions.get(name)!;
  library.lazyConstant(name, () => {
    const general = create() as Procedure;
    return withSignature(
      (depth, count, ...args) =>
        (count === 2 ? quick(args[0], args[1]) : undefined) ?? general(depth, count, ...args),
      signatureOf(general),
    );
  });
}
