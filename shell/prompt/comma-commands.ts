/** The commands that start with a comma. `,help` is made from this table. */
import { homeOf } from "../sh/words/tilde.ts";
import { evaluate, loadFile } from "../loader/load.ts";
import { describeName, namesContaining } from "./descriptions.ts";
import { mayLeave } from "./leaving.ts";
import { printLine } from "./messages.ts";
import { evaluateAndPrint, lastBacktrace, printOnFreshLine } from "./scheme.ts";
import { timing } from "./timing.ts";
import { SourceReader } from "../reader/reader.ts";
import { call } from "../runtime/control/machine.ts";
import { currentModule, currentModuleFluid } from "../runtime/modules/module.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { moduleName, resolveModule } from "../runtime/modules/resolving.ts";
import { displayToString, writeToString } from "../runtime/printer/printer.ts";
import { stripSyntax } from "../runtime/syntax/strip.ts";
import { arrayToList, list } from "../runtime/values/lists.ts";
import { formatPosition } from "../runtime/values/place.ts";
import { intern, NIL, Pair, type Value } from "../runtime/values/values.ts";
import { ShellError } from "../sh/errors.ts";
import { runSource } from "../sh/execution/running.ts";
import { Source } from "../sh/grammar/source.ts";
import { exitShell } from "../sh/processes/traps.ts";
import { Shell } from "../sh/shell.ts";

interface Argument {
  readonly forms: readonly Value[];
  readonly text: string;
}

export interface CommaEntry extends Argument {
  readonly name: string;
}

interface CommaCommand {
  readonly names: readonly string[];
  readonly argument: string;
  readonly help: string;
  run(argument: Argument, shell: Shell): number | void;
}

export const COMMA_COMMANDS: readonly CommaCommand[] = [
  {
    names: ["help", "h", "?"],
    argument: "[NAME]",
    help: "show this, or describe NAME",
    run: (argument, shell) =>
      formsOf(argument).length > 0 ? describe(argument, shell) : shell.print(helpText(shell)),
  },
  {
    names: ["describe", "d"],
    argument: "NAME",
    help: "show what NAME is, and its documentation",
    run: describe,
  },
  {
    names: ["apropos", "a"],
    argument: "TEXT",
    help: "list the names that contain TEXT",
    run(argument) {
      const lines = namesContaining(wordOf(argument));
      if (lines.length === 0) throw new ShellError(`no name contains ${wordOf(argument)}`);
      lines.forEach(printLine);
    },
  },
  {
    names: ["expand", "exp"],
    argument: "FORM",
    help: "show FORM with its macros expanded",
    run: (argument) =>
      prettyPrint(call(libraryValue("guile", "macroexpand"), stripSyntax(formOf(argument), true))),
  },
  {
    names: ["pretty-print", "pp"],
    argument: "FORM",
    help: "show FORM's value, laid out",
    run: (argument) => prettyPrint(evaluate(formOf(argument))),
  },
  {
    names: ["time", "t"],
    argument: "FORM",
    help: "run FORM or a command line, and show how long it took",
    run: ({ forms, text }, shell) =>
      timing(
        () => (text === "" ? forms.forEach(evaluateAndPrint) : runSource(shell, new Source(text))),
        printOnFreshLine,
      ),
  },
  {
    names: ["trace", "tr"],
    argument: "FORM",
    help: "run FORM, and show each call of this module's procedures",
    run(argument) {
      const tracer = list(
        intern("@"),
        list(...["limpet", "tracing", "calls"].map(intern)),
        intern("call-traced"),
      );
      evaluateAndPrint(list(tracer, list(intern("lambda"), NIL, formOf(argument))));
    },
  },
  {
    names: ["backtrace", "bt"],
    argument: "",
    help: "show the calls that led to the last error",
    run: backtrace,
  },
  {
    names: ["module", "m"],
    argument: "[NAME]",
    help: "work in the module NAME, or show the current one",
    run(argument) {
      const words = formsOf(argument).map((form) => stripSyntax(form));
      if (words.length === 0) return printLine(writeToString(currentModule().nameList));
      const module = resolveModule(moduleName(words[0] instanceof Pair ? words[0] : arrayToList(words)));
      if (module.publicInterface === undefined)
        throw new ShellError(`no module is named ${writeToString(module.nameList)}`);
      currentModuleFluid.set(module);
    },
  },
  {
    names: ["use", "import"],
    argument: "MODULE...",
    help: "import the modules, or list those that are imported",
    run(argument) {
      const forms = formsOf(argument);
      if (forms.length > 0) evaluate(arrayToList([intern("use-modules"), ...forms]));
      else for (const used of currentModule().uses) printLine(writeToString(used.nameList));
    },
  },
  {
    names: ["load", "l"],
    argument: "FILE",
    help: "load the Scheme file FILE",
    run: (argument, shell) =>
      void loadFile(
        wordOf(argument).replace(/^~(?=\/)/, (tilde) => homeOf(shell, "") ?? tilde),
        currentModule(),
      ),
  },
  {
    names: ["quit", "q"],
    argument: "",
    help: "leave the shell",
    run: (_, shell) => (mayLeave(shell) ? exitShell(shell, 0) : 1),
  },
];

export function findCommaCommand(name: string): CommaCommand | undefined {
  return COMMA_COMMANDS.find(({ names }) => names.includes(name));
}

export function runCommaCommand(shell: Shell, entry: CommaEntry): number {
  try {
    const command = findCommaCommand(entry.name);
    if (command === undefined) throw new ShellError("no such command (see ,help)", 127);
    if (/^[A-Z]+$/.test(command.argument) && entry.text === "" && entry.forms.length === 0)
      throw new ShellError(`usage: ,${command.names[0]} ${command.argument}`, 2);
    return command.run(entry, shell) ?? 0;
  } catch (thrown) {
    if (!(thrown instanceof ShellError)) throw thrown;
    return shell.report(thrown, `,${entry.name}`);
  }
}

function formsOf({ forms, text }: Argument): Value[] {
  const reader = new SourceReader(text, undefined);
  const all = [...forms];
  for (let form; (form = reader.read()) !== undefined;) all.push(form);
  return all;
}

function formOf(argument: Argument): Value {
  const forms = formsOf(argument);
  if (forms.length !== 1) throw new ShellError("one form is needed", 2);
  return forms[0];
}

/** The argument as it was typed, or the text of a string. */
function wordOf(argument: Argument): string {
  return /^[^"]/.test(argument.text) ? argument.text : displayToString(stripSyntax(formOf(argument)));
}

function describe(argument: Argument, shell: Shell): void {
  printLine(describeName(shell, wordOf(argument)));
}

function prettyPrint(value: Value): void {
  call(libraryValue("ice-9 pretty-print", "pretty-print"), value);
}

function backtrace(): void {
  const places = lastBacktrace();
  if (places === undefined) throw new ShellError("there has been no error");
  if (places.length === 0) printLine("No calls were under way.");
  const lines = places.map(
    (place) => formatPosition(place) + (place.procedure ? ` in ${place.procedure}` : ""),
  );
  for (const [depth, line] of lines.entries()) {
    if (line === lines[depth - 1]) continue;
    printLine(`${String(depth).padStart(3)}  ${line}${line === lines[depth + 1] ? " (repeatedly)" : ""}`);
  }
}

export function helpText(shell: Shell): string {
  const commands = COMMA_COMMANDS.map(
    ({ names, argument, help }) =>
      `  ${`,${names[0]} ${argument}`.padEnd(20)}${`,${names[1]}`.padEnd(9)}${help}`,
  );
  const builtins = [...shell.builtins.keys()].sort().join(" ");
  return [
    "A line that starts with ( is Scheme. Any other is a command line, where ,name and ,(form)",
    "put in a Scheme value as an argument, and ,@name and ,@(form) put in a list of them.\n",
    ...commands,
    `\nBuilt in: ${builtins.replace(/(.{60,}?) /g, "$1\n  ")}`,
    "`help NAME` describes a builtin.\n",
  ].join("\n");
}
