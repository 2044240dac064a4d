/** `history`. */
import { visible } from "../../terminal/characters.ts";
import { History, historyFile } from "../editor/history.ts";
import { printLine } from "../messages.ts";
import { atMostOne, count, withOptions } from "./arguments.ts";

let shared: History | undefined;

/** It is opened on first use, so that a start-up file can say where. */
export function sharedHistory(): History {
  return (shared ??= new History(historyFile()));
}

export function history(args: readonly string[]): void {
  const [options, rest] = withOptions(args, "c");
  if (options !== "") return sharedHistory().clear();
  const wanted = atMostOne(rest);
  const entries = sharedHistory().entries();
  const first = wanted === undefined ? 0 : Math.max(0, entries.length - count(wanted));
  for (let at = first; at < entries.length; at++)
    printLine(
      `${String(at + 1).padStart(5)}  ${entries[at].text.split("\n").map(visible).join("\n       ")}`,
    );
}
