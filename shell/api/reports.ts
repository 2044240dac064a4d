/** The report of an error. It is loaded by `require`, since most scripts never need it. */
export { layOutReport } from "../diagnostics/layout.ts";
export { nearest } from "../diagnostics/spelling.ts";
