/** `history` and `fc`. */
import { isAccessible } from "../../posix/files.ts";
import { homeOf } from "../sh/words/tilde.ts";
import { History, type HistoryEntry, historyFile } from "./editor/history.ts";
import { HISTORY_FORMATS } from "./history-import.ts";
import { atMostOne, count, parseOptions, printLines } from "../sh/builtins/arguments.ts";
import { ShellError, UsageError } from "../sh/errors.ts";
import type { Builtin, Shell } from "../sh/shell.ts";
import { readWholeFile } from "../system/files/opening.ts";
import { masked } from "../runtime/printer/masking.ts";
import { visible } from "../terminal/characters.ts";

let shared: History | undefined;

/** It is opened on first use, so that a start-up file can say where. */
export function sharedHistory(): History {
  return (shared ??= new History(historyFile()));
}

export const historyBuiltin: Builtin = {
  name: "history",
  usage: "[count | search text ... | -d number[-number] | -s text ... | -c | import [bash|zsh|fish [file]]]",
  help: "Lists the last entries that were typed, or those that contain a text. -d deletes some, -s adds one and -c erases them all. import adds another shell's.",
  run(shell, args) {
    const history = sharedHistory();
    if (args[0] === "import") return importHistory(shell, args.slice(1));
    if (args[0] === "search") return search(shell, args.slice(1).join(" "));
    const [options, rest] = parseOptions(args, "acnsd:");
    if (options.has("c")) return history.clear();
    if (options.has("d")) return history.remove(entriesNumbered(options.get("d")!));
    if (options.has("s")) return history.add(rest.join(" "));
    // bash's -a and -n write and read new entries, which happens here without asking.
    if (options.size > 0) return;
    const wanted = atMostOne(rest);
    const first = wanted === undefined ? 0 : history.entries().length - count(wanted, "count");
    list(shell, (_, index) => index >= first);
  },
};

/** Gives how many it listed. */
function list(shell: Shell, isWanted: (text: string, index: number) => boolean): number {
  const shown = (text: string) => masked(text).split("\n").map(visible).join("\n       ");
  const lines = sharedHistory()
    .entries()
    .flatMap(({ text }, i) => (isWanted(text, i) ? `${String(i + 1).padStart(5)}  ${shown(text)}` : []));
  printLines(shell, lines);
  return lines.length;
}

/** Case counts only if the query has a capital. Earlier searches would all match, and are left out. */
function search(shell: Shell, query: string): number {
  const matches = (text: string) =>
    (query === query.toLowerCase() ? text.toLowerCase() : text).includes(query);
  return Number(list(shell, (text) => matches(text) && !text.startsWith("history search")) === 0);
}

/** A negative number counts from the end. */
function entriesNumbered(range: string): HistoryEntry[] {
  const entries = sharedHistory().entries();
  const [, from, to = from] = /^(-?\d+)(?:-(-?\d+))?$/.exec(range) ?? [];
  const [first, last] = [from, to]
    .map(Number)
    .map((number) => (number < 0 ? entries.length + number : number - 1));
  if (!(first >= 0 && first <= last && last < entries.length))
    throw new ShellError(`${range}: history position out of range`);
  return entries.slice(first, last + 1);
}

function importHistory(shell: Shell, [wanted, file, ...extra]: readonly string[]): void {
  if (extra.length > 0 || (wanted !== undefined && !HISTORY_FORMATS.has(wanted))) throw new UsageError("");
  const reports = [...HISTORY_FORMATS].flatMap(([name, { files, read }]) => {
    const path = file ?? files.map((one) => `${homeOf(shell, "")}/${one}`).find((one) => isAccessible(one));
    if (path === undefined || (wanted ?? name) !== name) return [];
    const added = sharedHistory().merge(read(readWholeFile(shell.descriptors.resolve(path))));
    return `${path}: ${added} ${added === 1 ? "entry" : "entries"} added`;
  });
  if (reports.length === 0) throw new ShellError("found no history file to import");
  printLines(shell, reports);
}

export const fcBuiltin: Builtin = {
  name: "fc",
  usage: "-l [-nr] [first [last]]",
  help: "Lists entries of the history, by default the last 16: -n without numbers, -r newest first. To edit one, recall it and press C-x C-e.",
  run(shell, args) {
    const isNumber = (arg: string) => /^-?\d+$/.test(arg);
    const [options, others] = parseOptions(
      args.filter((arg) => !isNumber(arg)),
      "lnr",
    );
    if (!options.has("l") || others.length > 0) throw new UsageError("only listing by number is supported");
    const entries = sharedHistory().entries();
    const [from = -16, to = -1] = args.filter(isNumber).map(Number);
    const [first, last] = [from, to].map((number) =>
      Math.max(0, number < 0 ? entries.length + number : number - 1),
    );
    const lines = entries
      .slice(first, last + 1)
      .map(({ text }, i) => `${options.has("n") ? "" : first + i + 1}\t ${masked(text)}`);
    printLines(shell, options.has("r") ? lines.reverse() : lines);
  },
};
