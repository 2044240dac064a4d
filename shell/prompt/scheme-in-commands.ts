/** Scheme inside a command line: values as words, `(begin ...)` as a stage, and procedures as commands. */
import { evaluateText } from "../loader/load.ts";
import { valueNamed } from "./scheme.ts";
import { promptState } from "./state.ts";
import { firstValue, unpackValues } from "../runtime/control/calls.ts";
import { callForValues } from "../runtime/control/machine.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import { Macro } from "../runtime/syntax/macro.ts";
import { Str } from "../runtime/values/string.ts";
import type { Value } from "../runtime/values/values.ts";
import type { SchemeValue } from "../sh/grammar/tree.ts";
import type { HostCommand } from "../sh/host.ts";
import { Shell } from "../sh/shell.ts";
import { flushAllPorts } from "../system/files/standard-ports.ts";
import { itemsOf, word } from "../system/processes/words.ts";
import { exitStatusOf, isQuit, reportUncaught } from "../system/uncaught.ts";

/** Whether `,name` stands for a value. A procedure or a macro is no argument, so words such as `,list` stay as they are. */
export function isArgumentName(name: string): boolean {
  const value = promptState.readsScheme ? valueNamed(name) : undefined;
  return value !== undefined && typeof value !== "function" && !(value instanceof Macro);
}

export function wordsOf({ code, splices }: SchemeValue): string[] {
  // A loop may ask for a variable many times, and looking it up is far quicker than compiling its name.
  const value = valueNamed(code) ?? firstValue(evaluateText(code, "<argument>"));
  return (splices ? itemsOf(value, "a list to splice") : [value]).map(word);
}

/** As in a process form, the stage succeeds unless it raises or exits. */
export function runStage(code: string): number {
  evaluateText(code, "<stage>");
  flushAllPorts();
  return 0;
}

/** The command that `define-command` has made under this name, if any. */
export function schemeCommand(shell: Shell, name: string): HostCommand | undefined {
  const procedure = promptState.commands.get(name);
  if (procedure === undefined) return undefined;
  const run = (args: readonly string[]) => {
    promptState.status = shell.status;
    const result = firstResult(
      callForValues(
        procedure,
        args.map((arg) => new Str(arg)),
      ),
    );
    flushAllPorts();
    return typeof result === "number" ? codeOfInteger(result) : Number(result === false);
  };
  // As for any other command, an error or an `exit` only gives the status, so that `||` and `if` can act on it.
  const report = (exception: Value) => void (isQuit(exception) || reportUncaught(exception));
  return { description: "a Scheme command", run: (args) => attempt(() => run(args), exitStatusOf, report) };
}

function firstResult(result: Value): Value | undefined {
  return unpackValues(result)[0];
}

/** A multiple of 256, such as `wait` gives for a failure, must not come out as success. */
export function codeOfInteger(status: number): number {
  return status & 0xff || (status >> 8) & 0xff || Number(status !== 0);
}
