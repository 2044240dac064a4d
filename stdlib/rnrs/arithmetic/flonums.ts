/** The test that every flonum operation makes. */
import { any, Library } from "../../../shell/api/primitives.ts";
import { Flonum } from "../../../shell/api/values.ts";

export const library = new Library();

library.define("flonum? x", [any], "Return #t if X is an inexact real.", (x) => x instanceof Flonum);
