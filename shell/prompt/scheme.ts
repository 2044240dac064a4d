/** The Scheme side of the prompt: results, and errors. */
import { evaluate } from "../loader/load.ts";
import { mayLeave } from "./leaving.ts";
import { printLine } from "./messages.ts";
import { promptState } from "./state.ts";
import { unpackValues } from "../runtime/control/calls.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import { placesOfRaise } from "../runtime/exceptions/places.ts";
import { currentModule } from "../runtime/modules/module.ts";
import { writeToString } from "../runtime/printer/printer.ts";
import type { Place } from "../runtime/values/place.ts";
import { intern, UNSPECIFIED, type Value } from "../runtime/values/values.ts";
import { needOwnProcess } from "../sh/processes/subshells.ts";
import { exitShell } from "../sh/processes/traps.ts";
import { Shell } from "../sh/shell.ts";
import { sharingEnvironment } from "../sh/state/environment.ts";
import { standardPorts } from "../system/files/standard-ports.ts";
import { exitStatusOf, isQuit, reportUncaught } from "../system/uncaught.ts";

let valuesPrinted = 0;
let placesOfError: readonly Place[] | undefined;

export function valueNamed(name: string): Value | undefined {
  return currentModule().variable(intern(name))?.peek();
}

/** Runs Scheme code, which sees the shell's status, environment and redirections, and whose changes the shell then sees. */
export function inScheme<T>(shell: Shell, body: () => T): T {
  promptState.status = shell.status;
  needOwnProcess(shell);
  try {
    return shell.descriptors.whileInstalled(() => sharingEnvironment(shell, body));
  } finally {
    // The next entry may come from the standard input that the code has been reading.
    if (!standardPorts[0].closed) standardPorts[0].input.giveBack();
  }
}

export function evaluateAndPrint(form: Value): void {
  unpackValues(evaluate(form)).forEach(printResult);
}

/** As in Guile, each value that is printed gets a name. */
export function printResult(value: Value): void {
  if (value === UNSPECIFIED) return;
  if (!promptState.namesValues) return printOnFreshLine(writeToString(value));
  const name = `$${++valuesPrinted}`;
  currentModule().define(intern(name), value);
  promptState.named.push([currentModule(), intern(name)]);
  printOnFreshLine(`${name} = ${writeToString(value)}`);
}

export function printOnFreshLine(text: string): void {
  printLine(standardPorts[1].column > 0 ? `\n${text}` : text);
}

/** Gives false if `body` raised an exception, which has then been reported and has set the status. */
export function reportingErrors(shell: Shell, body: () => unknown): boolean {
  return attempt(
    () => {
      body();
      return true;
    },
    (exception) => {
      shell.status = exitStatusOf(exception);
      if (isQuit(exception) && mayLeave(shell)) exitShell(shell, shell.status);
      return false;
    },
    (exception) => {
      if (isQuit(exception)) return;
      placesOfError = placesOfRaise(exception);
      reportUncaught(exception);
    },
  );
}

/** The calls that led to the last error, innermost first. */
export function lastBacktrace(): readonly Place[] | undefined {
  return placesOfError;
}
