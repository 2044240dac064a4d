/** The command language. */
export { exportsOf } from "../sh/exports.ts";
