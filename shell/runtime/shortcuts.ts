/** A quick way in for primitives that are called in inner loops. */
import type { Library } from "./library.ts";
import { signatureOf, withSignature } from "./procedures.ts";
import type { Procedure } from "./values.ts";

/**
 * Puts a shortcut in front of the primitive `name`, declared above. The shortcut deals with the usual arguments
 * itself and hands any others to `general`, which has all the checks and messages.
 */
export function addShortcut(library: Library, name: string, make: (general: Procedure) => Procedure): void {
  const { create } = library.definitions.get(name)!;
  library.lazyConstant(name, () => {
    const general = create() as Procedure;
    return withSignature(make(general), signatureOf(general));
  });
}
