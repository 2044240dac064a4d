/** The standard exception types that Guile's core does not export. */
import { standardType } from "../../../shell/runtime/exceptions/types.ts";
import { Library } from "../../../shell/runtime/primitives/library.ts";

export const library = new Library();

for (const name of [
  "&assertion-failure",
  "&external-error",
  "&implementation-restriction",
  "&irritants",
  "&lexical",
  "&message",
  "&origin",
  "&syntax",
  "&undefined-variable",
  "&warning",
] as const) {
  library.lazyConstant(name, () => standardType(name));
}
