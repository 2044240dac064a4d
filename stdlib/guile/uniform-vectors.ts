/** The vectors of SRFI 4, which Guile's core has without an import. */
import { Library } from "../../shell/api/primitives.ts";
import { defineUniformVector, STANDARD_TAGS } from "./internal/uniform-vectors.ts";

export const library = new Library();

for (const tag of STANDARD_TAGS) defineUniformVector(library, tag);
