/** `history`. */
import { printLine } from "../messages.ts";
import { typed } from "../terminal-input.ts";
import { atMostOne, count } from "./arguments.ts";

export function history(args: readonly string[]): void {
  const wanted = atMostOne(args);
  const entries = typed;
  const first = wanted === undefined ? 0 : Math.max(0, entries.length - count(wanted));
  for (let at = first; at < entries.length; at++)
    printLine(`${String(at + 1).padStart(5)}  ${entries[at].replaceAll("\n", "\n       ")}`);
}
