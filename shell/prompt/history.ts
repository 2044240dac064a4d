/** `history`. */
import { History, historyFile } from "./editor/history.ts";
import { atMostOne, count, parseOptions, printLines } from "../sh/builtins/arguments.ts";
import type { Builtin } from "../sh/shell.ts";
import { masked } from "../system/masking.ts";
import { visible } from "../terminal/characters.ts";

let shared: History | undefined;

/** It is opened on first use, so that a start-up file can say where. */
export function sharedHistory(): History {
  return (shared ??= new History(historyFile()));
}

export const historyBuiltin: Builtin = {
  name: "history",
  usage: "[-c] [count]",
  help: "Lists the last entries that were typed, or with -c erases them all.",
  run(shell, args) {
    const [options, rest] = parseOptions(args, "c");
    if (options.has("c")) return sharedHistory().clear();
    const wanted = atMostOne(rest);
    const entries = sharedHistory().entries();
    const first = wanted === undefined ? 0 : Math.max(0, entries.length - count(wanted, "count"));
    const shown = (text: string) => masked(text).split("\n").map(visible).join("\n       ");
    printLines(
      shell,
      entries.slice(first).map(({ text }, i) => `${String(first + i + 1).padStart(5)}  ${shown(text)}`),
    );
  },
};
