/** Where the rest of the system calls on generic functions: operators, `equal?` and clashing imports. */
import { call, currentModule, duplicateHandlers, Variable } from "../../../../shell/api/control.ts";
import { extendOperators } from "../../../../shell/api/numbers.ts";
import { Library, procedure, symbol } from "../../../../shell/api/primitives.ts";
import type { Procedure, Value } from "../../../../shell/api/values.ts";

export const library = new Library();

const generics = new Map<string, Procedure>();

export function areEqualInstances(a: Value, b: Value): boolean {
  const generic = generics.get("equal?");
  return generic !== undefined && call(generic, a, b) !== false;
}

library.define(
  "extend-primitive! name generic",
  [symbol, procedure],
  "Have the primitive NAME call GENERIC on the arguments that it cannot handle.",
  ({ name }, generic) => {
    generics.set(name, generic);
    extendOperators((operator, operands) => {
      const extension = generics.get(operator);
      return extension && call(extension, ...operands);
    });
  },
);

library.define(
  "add-merging-handler! name merge",
  [symbol, procedure],
  "Add the handler NAME for #:duplicates. MERGE takes a name and its two values, and gives one value or #f.",
  (handler, merge) => {
    duplicateHandlers.set(handler.name, (_module, name, [, old], [source, recent]) => {
      const merged = call(merge, name, old.peek() ?? false, recent.peek() ?? false);
      if (merged === false) return undefined;
      const variable = new Variable(name.name);
      variable.set(merged);
      return [source, variable];
    });
  },
);

library.define(
  "announce-name! name",
  [symbol],
  "Say that the current module is about to define NAME, so that it is not inlined and hides the shell's.",
  (name) => void currentModule().announced.add(name),
);
