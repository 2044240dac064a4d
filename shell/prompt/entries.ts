/** The entries that are not command lines: Scheme, comma commands and lone values. The command language runs the rest. */
import { evaluate } from "../loader/load.ts";
import { type CommaEntry, findCommaCommand, runCommaCommand } from "./comma-commands.ts";
import { readForms, restOfLine } from "./forms.ts";
import { isScheme } from "./rule.ts";
import { isArgumentName } from "./scheme-in-commands.ts";
import { evaluateAndPrint, inScheme, printResult, valueNamed } from "./scheme.ts";
import { promptState } from "./state.ts";
import { isCommand, startsSubshell } from "./subshell-rule.ts";
import { readDatum } from "../reader/reader.ts";
import { ReadError } from "../reader/scanner.ts";
import { SchemeError } from "../runtime/exceptions/errors.ts";
import { parseNumber } from "../runtime/numbers/parse.ts";
import { openInputString } from "../runtime/ports/string-ports.ts";
import type { Value } from "../runtime/values/values.ts";
import { callBuiltin } from "../sh/execution/calls.ts";
import { Parser } from "../sh/grammar/parser.ts";
import { ParseError, Source } from "../sh/grammar/source.ts";
import { type Run, Shell } from "../sh/shell.ts";
import { getVariable } from "../sh/state/access.ts";

const COMMA_COMMAND = /^,([a-z?-]+)(?:\s+|$)/;

export type EntryKind = "scheme" | "comma" | "command";

/** Passes over the blanks that start an entry, and says what it is. */
export function kindOfEntry(shell: Shell, source: Source): EntryKind {
  source.match(/[ \t\r\f]*/y);
  const line = restOfLine(source);
  const name = COMMA_COMMAND.exec(line)?.[1];
  if (name !== undefined && (findCommaCommand(name) || !isArgumentName(name))) return "comma";
  return isScheme(line) && !startsSubshell(shell, source) ? "scheme" : "command";
}

/** The command language calls this where each entry starts. Gives what runs the entry, unless it is a command line. */
export function takeEntry(shell: Shell, source: Source, file: string): Run | undefined {
  if (!promptState.readsScheme) return undefined;
  const kind = kindOfEntry(shell, source);
  if (kind === "comma") {
    const entry = readCommaCommand(source, file);
    return () => inScheme(shell, () => runCommaCommand(shell, entry));
  }
  if (kind === "scheme") {
    const forms = readForms(source, file);
    // Scripts keep their values to themselves.
    const prints = shell.input === "s" && shell.frames.length === 0 && shell.file === "";
    return () => runForms(shell, forms, prints);
  }
  // As a command, `%1 &` would be in a process of its own, which has no jobs.
  const job = shell.interactive ? /^(%[\w+%-]*)\s*&\s*$/.exec(restOfLine(source))?.[1] : undefined;
  if (job !== undefined)
    return (source.takeLine(), () => callBuiltin(shell, shell.builtins.get("bg")!, [job]));
  const value = loneValue(shell, restOfLine(source).trim());
  if (value === undefined) return undefined;
  source.takeLine();
  return () => (printResult(value), 0);
}

function runForms(shell: Shell, forms: readonly Value[], prints: boolean): number {
  if (forms.length === 0) return shell.status;
  inScheme(shell, () => forms.forEach((form) => (prints ? evaluateAndPrint : evaluate)(form)));
  return 0;
}

/** What follows the name is read as forms if it is Scheme, and is otherwise left as text. */
function readCommaCommand(source: Source, file: string): CommaEntry {
  const [start, name] = COMMA_COMMAND.exec(restOfLine(source))!;
  source.at += start.length;
  if (isScheme(restOfLine(source))) return { name, forms: readForms(source, file), text: "" };
  return { name, forms: [], text: source.takeLine().trim() };
}

/** The value of `text`, if it is one word that is no command, but a literal or a bound name. */
export function loneValue(shell: Shell, text: string): Value | undefined {
  const string = /^"((?:[^"\\$`]|\\[\\"nt])*)"$/.exec(text)?.[1];
  if (string === undefined && !/^[^\s;&|()'"`\\]+$/.test(text)) return undefined;
  if (
    text[0] === "$" &&
    (shell.args[Number(text.slice(1)) - 1] ?? getVariable(shell, text.slice(1))) !== undefined
  )
    return undefined;
  const value =
    string !== undefined ? readDatum(openInputString(text)) : (parseNumber(text) ?? valueNamed(text));
  return value === undefined || isCommand(shell, string ?? text) ? undefined : value;
}

/** Whether `text` can be run as it is, rightly or wrongly, or needs more lines. */
export function isComplete(shell: Shell, text: string): boolean {
  const source = new Source(`${text}\n`);
  const parser = new Parser(source, shell.dialect);
  try {
    while (source.peek() !== "") {
      const kind = kindOfEntry(shell, source);
      if (kind === "command") parser.nextLine();
      else (kind === "comma" ? readCommaCommand : readForms)(source, "");
    }
    return !source.endedEarly;
  } catch (thrown) {
    if (thrown instanceof ParseError) return !thrown.unfinished;
    if (!(thrown instanceof SchemeError)) throw thrown;
    return !(thrown instanceof ReadError && thrown.incomplete);
  }
}
