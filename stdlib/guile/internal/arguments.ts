/** The limit that arguments.scm checks. */
import { Library } from "../../../shell/runtime/library.ts";
import { LONGEST_SEQUENCE } from "../../../shell/runtime/limits.ts";

export const library = new Library();

library.constant("%longest-sequence", LONGEST_SEQUENCE);
