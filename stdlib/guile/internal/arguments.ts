/** The limit that arguments.scm checks. */
import { Library } from "../../../shell/api/primitives.ts";
import { LONGEST_SEQUENCE } from "../../../shell/api/values.ts";

export const library = new Library("computes");

library.constant("%longest-sequence", LONGEST_SEQUENCE);
