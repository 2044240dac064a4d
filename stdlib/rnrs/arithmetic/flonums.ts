/** The test that every flonum operation makes. */
import { Library } from "../../../shell/runtime/primitives/library.ts";
import { any } from "../../../shell/runtime/primitives/types.ts";
import { Flonum } from "../../../shell/runtime/values/values.ts";

export const library = new Library();

library.define("flonum? x", [any], "Return #t if X is an inexact real.", (x) => x instanceof Flonum);
