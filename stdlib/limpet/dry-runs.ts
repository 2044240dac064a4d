/** The parameter that turns changes into a description of them. */
import { makeParameter } from "../../shell/api/control.ts";
import { Library } from "../../shell/api/primitives.ts";
import { dryRunFluid } from "../../shell/api/system.ts";

export const library = new Library("computes");

library.lazyConstant("dry-run?", () => makeParameter(dryRunFluid()));
