/** `export`, `unset`, `set` and `shift`. */
import { environ } from "../../../posix/environment.ts";
import { atMostOne, count, forEach, splitDefinition, withOptions } from "./arguments.ts";
import {
  exportVariable,
  functions,
  isName,
  locals,
  OPTION_LETTERS,
  shell,
  unset,
} from "../commands/state.ts";
import { CommandError, printLine } from "../messages.ts";
import { commandHooks } from "../../system/processes/hooks.ts";
import { quoteWord } from "../../system/processes/quoting.ts";
import { traceCommands } from "../../system/processes/tracing.ts";

const LETTERS: Readonly<Record<string, string | undefined>> = { ...OPTION_LETTERS, x: "xtrace" };

export function exportVariables(args: readonly string[]): number {
  const [, definitions] = withOptions(args, "p");
  if (definitions.length === 0) printVariables("export ", environ().map(splitDefinition));
  return forEach("export", definitions, (definition) => {
    const [name, value] = splitDefinition(definition);
    exportVariable(checkedName(name), value);
  });
}

export function unsetVariables(args: readonly string[]): number {
  const [options, names] = withOptions(args, "fv");
  return forEach("unset", names, (name) => {
    if (options.endsWith("f")) functions.delete(name);
    else unset(checkedName(name));
  });
}

export function set(args: readonly string[]): void {
  if (args.length === 0) return printVariables("", [...environ().map(splitDefinition), ...locals]);
  let at = 0;
  while (/^[-+]\w/.test(args[at] ?? "")) {
    const [sign, ...letters] = args[at++];
    for (const letter of letters) {
      const name = letter === "o" ? args[at++] : (LETTERS[letter] ?? sign + letter);
      if (name === undefined) printOptions();
      else setOption(name, sign === "-");
    }
  }
  if (at < args.length) shell.args = args.slice(args[at] === "--" ? at + 1 : at);
}

export function shift(args: readonly string[]): void {
  const by = count(atMostOne(args) ?? "1");
  if (by > shell.args.length) throw new CommandError("not that many arguments");
  shell.args = shell.args.slice(by);
}

function setOption(name: string, on: boolean): void {
  if (Object.hasOwn(shell.options, name)) Object.assign(shell.options, { [name]: on });
  else if (name !== "xtrace") throw new CommandError(`unknown option ${name}`, 2);
  else if (on) traceCommands();
  else commandHooks.announce = undefined;
}

function printOptions(): void {
  for (const [name, on] of Object.entries({ ...shell.options, xtrace: commandHooks.announce !== undefined }))
    printLine(`${name.padEnd(15)} ${on ? "on" : "off"}`);
}

function printVariables(prefix: string, entries: [string, string | undefined][]): void {
  const lines = entries.flatMap(([name, value = ""]) => (isName(name) ? `${name}=${quoteWord(value)}` : []));
  for (const line of lines.sort()) printLine(prefix + line);
}

function checkedName(name: string): string {
  if (!isName(name)) throw new CommandError(`${name}: not a variable's name`, 2);
  return name;
}
