/** Texts that are known whole before they run: the argument of `-c`, and files that are sourced. */
import { decodeText } from "../../posix/text.ts";
import { COMMAND_LINE, evaluateText } from "../loader/load.ts";
import { becomeSh, runInSh } from "./commands/sh.ts";
import { functions, setArguments } from "./commands/state.ts";
import { parseLines } from "./entries.ts";
import { runEntries } from "./evaluation.ts";
import { linesOf } from "./grammar/cursor.ts";
import type { Parsed } from "./grammar/parser.ts";
import { isScheme } from "./rule.ts";
import { promptState } from "./state.ts";
import { openInputString } from "../runtime/ports/string-ports.ts";
import { Str } from "../runtime/values/string.ts";
import { terminate } from "../system/exit.ts";
import { readWholeFile } from "../system/files/opening.ts";
import { quoteWord } from "../system/processes/quoting.ts";

/** `-c`. As in sh, `words` are `$0`, `$1` and the rest. It returns if it is not `last`, and nothing failed. */
export function runArgument(text: string, words: readonly string[], last: boolean): void {
  if (isScheme(text.trimStart().split("\n", 1)[0])) return void evaluateText(text, COMMAND_LINE);
  setArguments(words[0] ?? "limpet", words.slice(1));
  if (asShScript(text)) becomeSh(text);
  const status = runEntries(openInputString(text), { prints: false, last });
  if (status !== 0) terminate({ code: status });
}

export function sourceFile(path: string): number {
  const text = decodeText(readWholeFile(path));
  const script = path.endsWith(".scm") ? undefined : asShScript(text);
  if (script === undefined) {
    const port = openInputString(text);
    port.filename = new Str(path);
    promptState.status = 0;
    return runEntries(port, { prints: false });
  }
  const command = `. ${quoteWord(path.includes("/") ? path : `./${path}`)}`;
  const { status, finished } = runInSh(command, command);
  for (const parsed of finished ? script : [])
    for (const [name, definition] of parsed.functions) functions.set(name, definition);
  return status;
}

/** The text's entries, if some need /bin/sh and none has any Scheme: then all of it goes to one sh. */
function asShScript(text: string): Parsed[] | undefined {
  const lines = linesOf(text);
  const entries: Parsed[] = [];
  for (let line; (line = lines()) !== undefined;) {
    if (isScheme(line)) return undefined;
    const pending = [line];
    entries.push(parseLines(() => pending.pop() ?? lines()));
    if (entries.at(-1)!.usesScheme) return undefined;
  }
  return entries.some(({ list }) => list === undefined) ? entries : undefined;
}
