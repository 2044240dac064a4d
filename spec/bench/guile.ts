/** Guile as the reference: compiled, with a warm cache. */
import { type Command, measure } from "./measure.ts";

export function guile(script: string, ...args: string[]): Command {
  return ["guile", "--no-debug", "-s", script, ...args];
}

/** Leaves the script's compiled form in the folder's cache, by running it on a small input. */
export function warmGuile(folder: string, script: string, ...args: string[]): void {
  measure(guile(script, ...args), "wall", folder);
}
