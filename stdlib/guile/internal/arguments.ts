/** The limit that arguments.scm checks. */
import { Library } from "../../../shell/runtime/primitives/library.ts";
import { LONGEST_SEQUENCE } from "../../../shell/runtime/values/limits.ts";

export const library = new Library();

library.constant("%longest-sequence", LONGEST_SEQUENCE);
