/** The standard exception types that Guile's core does not export. */
import { Library, standardType } from "../../../shell/api/primitives.ts";

export const library = new Library("computes");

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
