/** Suggesting a name for a misspelt one. */
export { nearest } from "../diagnostics/spelling.ts";
