/** What readline.scm needs of the line editor. */
import { isatty } from "../../posix/descriptors.ts";
import { raise, SIGINT } from "../../posix/signals.ts";
import { call } from "../../shell/api/control.ts";
import { descriptorOf, flushOutput, inputPort, outputPort } from "../../shell/api/ports.ts";
import { Library, listOf, procedure, text, truth } from "../../shell/api/primitives.ts";
import {
  bracketSpans,
  type Completions,
  type HistoryEntry,
  isFolder,
  namesIn,
  readEntry,
  type Request,
  schemeNames,
  splitPath,
} from "../../shell/api/prompt.ts";
import { sleepFor } from "../../shell/api/system.ts";
import { EOF, type Procedure, Str, stringList, type Value } from "../../shell/api/values.ts";

export const library = new Library();

const WORD_BREAKS = " \t\n\"'`;()";
const history: HistoryEntry[] = [];

library.define("add-history line", [text], "Make LINE the newest entry of the history.", (line) => {
  history.push({ text: line, time: 0 });
});

library.define("clear-history", [], "Empty the history.", () => {
  history.length = 0;
});

library.define("%history", [], "Return the history's lines, oldest first.", () =>
  stringList(history.map((entry) => entry.text)),
);

library.define(
  "%edit-line prompt input output matches brackets? pastes?",
  [text, inputPort, outputPort, procedure, truth, truth],
  "Return a line typed at the terminal INPUT, or #f if there is none. (MATCHES word) lists completions.",
  (prompt, inPort, outPort, matches, showsBrackets, bracketsPastes) => {
    const [input, output] = [descriptorOf(inPort), descriptorOf(outPort, "write")];
    if (input === undefined || output === undefined || !isatty(input)) return false;
    const { column } = outPort;
    flushOutput();
    outPort.column = 0;
    return editLine({
      prompt,
      input,
      output,
      column,
      bracketsPastes,
      suspends: true,
      history: { entries: () => history },
      language: {
        highlight: (line, cursor) =>
          showsBrackets ? bracketSpans(line, 0, cursor).filter(({ style }) => style === "partner") : [],
        complete: (line, cursor) => completions(line, cursor, matches),
      },
    });
  },
);

library.define("%names-starting prefix", [text], "List the visible names that start with PREFIX.", (prefix) =>
  stringList(schemeNames(prefix).sort()),
);

library.define("%files-starting path", [text], "List the file names that start with PATH.", (path) => {
  const [folder, start] = splitPath(path);
  return stringList(
    namesIn(folder)
      .filter((name) => name.startsWith(start))
      .sort()
      .map((name) => folder + name),
  );
});

/** Ctrl-C means what it does anywhere else in a script. If a handler returns, the line starts afresh. */
function editLine(request: Request): Value {
  for (let outcome = readEntry(request); ; outcome = readEntry({ ...request, column: 0 })) {
    if (outcome.kind !== "interrupted") return outcome.kind === "entry" ? new Str(outcome.text) : EOF;
    raise(SIGINT);
    sleepFor(0);
  }
}

function completions(line: string, cursor: number, matches: Procedure): Completions {
  let start = cursor;
  while (start > 0 && !WORD_BREAKS.includes(line[start - 1])) start--;
  const typed = line.slice(start, cursor);
  const names = listOf(text)(call(matches, new Str(typed)), 1);
  const candidates = names.map((name) => ({ name, open: name.endsWith("/") && isFolder(name) }));
  return { start, typed, candidates, spell: (name, ends) => (ends ? `${name} ` : name) };
}
