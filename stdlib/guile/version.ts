/** The version of Guile whose language this is. Scripts test these to learn what they may use. */
import { Library } from "../../shell/api/primitives.ts";

export const library = new Library("computes");

for (const [name, part, value] of [
  ["version", "version", "3.0.8"],
  ["effective-version", "major and minor version", "3.0"],
  ["major-version", "major version", "3"],
  ["minor-version", "minor version", "0"],
  ["micro-version", "micro version", "8"],
]) {
  library.define(name, [], `Return the ${part} of the Guile that limpet is compatible with.`, () => value);
}

library.lazyConstant("%host-type", () =>
  process.arch === "arm64" ? "aarch64-unknown-linux-gnu" : "x86_64-pc-linux-gnu",
);
library.export("%host-type");
