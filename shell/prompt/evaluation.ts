/** Carrying out an entry. */
import { getenv, setenv } from "../../posix/environment.ts";
import { evaluate } from "../loader/load.ts";
import { readDatum } from "../reader/reader.ts";
import { logicalDirectory } from "../system/logical-directory.ts";
import { parseNumber } from "../runtime/numbers/parse.ts";
import { END, type Port } from "../runtime/ports/port.ts";
import { openInputString } from "../runtime/ports/string-ports.ts";
import { promptState } from "./state.ts";
import type { Value } from "../runtime/values/values.ts";
import { commandMeanings } from "./builtins/names.ts";
import { runCommaCommand } from "./comma-commands.ts";
import { runList } from "./commands/execution.ts";
import { runForeign } from "./commands/sh.ts";
import { parameter, shell } from "./commands/state.ts";
import { leave } from "./ending.ts";
import { type Entry, parseLines, readEntry } from "./entries.ts";
import { linesOf } from "./grammar/cursor.ts";
import type { Parsed } from "./grammar/parser.ts";
import { reportingFailure } from "./messages.ts";
import { evaluateAndPrint, printResult, valueNamed } from "./scheme.ts";

export interface Manner {
  /** Whether the values of Scheme forms are printed. */
  readonly prints: boolean;
  /** Whether the process has nothing to do once the port is used up. */
  readonly last?: boolean;
}

/** A Scheme error leaves the rest unread. */
export function runEntries(port: Port, { prints, last }: Manner): number {
  for (let entry; (entry = readEntry(port));)
    runEntry(entry, { prints, last: last && port.peekChar() === END });
  return promptState.status;
}

export function runEntry(entry: Entry, { prints, last }: Manner): void {
  if (entry.kind === "comma") {
    promptState.status = reportingFailure(`,${entry.name}`, () => runCommaCommand(entry));
  } else if (entry.kind === "scheme") {
    for (const form of entry.forms) (prints ? evaluateAndPrint : evaluate)(form);
    if (entry.forms.length > 0) promptState.status = 0;
  } else {
    const value = loneValue(entry.parsed.text.trim());
    if (value === undefined) return void runParsed(entry.parsed, last);
    printResult(value);
    promptState.status = 0;
  }
}

/** For text that is all command lines, whatever it starts with. */
export function runCommandText(text: string): number {
  const lines = linesOf(text);
  let status = 0;
  for (let parsed; (parsed = parseLines(lines)).text !== "";) {
    if (parsed.list?.length !== 0) status = runParsed(parsed, false);
  }
  return status;
}

function runParsed(parsed: Parsed, last = false): number {
  // Scheme code may have changed the directory.
  const directory = logicalDirectory();
  if (directory !== getenv("PWD")) setenv("PWD", directory);
  if (parsed.list !== undefined) return runList(parsed.list, last);
  promptState.status = reportingFailure(undefined, () => runForeign(parsed));
  return parsed.usesScheme && shell.options.errexit ? leave(promptState.status) : promptState.status;
}

/** The value of `text`, if it is one word that is no command, but a literal or a bound name. */
function loneValue(text: string): Value | undefined {
  const string = /^"((?:[^"\\$`]|\\[\\"nt])*)"$/.exec(text)?.[1];
  if (string === undefined && !/^[^\s;&|()'"`\\]+$/.test(text)) return undefined;
  if (commandMeanings(string ?? text).length > 0) return undefined;
  if (string !== undefined) return readDatum(openInputString(text));
  if (text[0] === "$" && parameter(text.slice(1)) !== undefined) return undefined;
  return parseNumber(text) ?? valueNamed(text);
}
