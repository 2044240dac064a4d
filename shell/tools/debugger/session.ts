/** Taking commands while the program stands still. */
import { SourceReader } from "../../reader/reader.ts";
import { unpackValues } from "../../runtime/control/calls.ts";
import { Binding } from "../../runtime/control/fluids.ts";
import { callForValues } from "../../runtime/control/machine.ts";
import { withSwap } from "../../runtime/control/within.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { currentModule } from "../../runtime/modules/module.ts";
import { currentErrorPort, currentOutputPort } from "../../runtime/ports/current.ts";
import { writeToString } from "../../runtime/printer/printer.ts";
import { intern, type Procedure, UNSPECIFIED, type Value } from "../../runtime/values/values.ts";
import { terminateWithException } from "../../system/exit.ts";
import { isQuit } from "../../system/uncaught.ts";
import { causeOf } from "../check/failures.ts";
import { Refusal } from "./breakpoints.ts";
import { quit, runCommand, type Stop } from "./commands.ts";
import { consolePorts, hasTerminal, readCommand, say } from "./console.ts";
import { frameLines } from "./display.ts";
import { currentFrames } from "./frames.ts";
import { type Motion, state, unobserved } from "./state.ts";
import { evaluateAt } from "./variables.ts";

let valuesPrinted = 0;

/** Says why the program has stopped and where, and returns when it is to go on. */
export function stop(reasons: readonly string[], exception?: Value): void {
  const stopped: Stop = { frames: currentFrames(), selected: 0, exception };
  // A time limit may end the stop, and the user is then shown where that leads.
  state.motion = { kind: "step" };
  unobserved(() => {
    reasons.forEach(say);
    if (stopped.frames.length > 0) frameLines(stopped.frames[0], 0).forEach(say);
    state.motion = takeCommands(stopped);
  });
}

function takeCommands(stopped: Stop): Motion {
  for (;;) {
    const text = readCommand("debug> ");
    if (text === undefined) {
      if (hasTerminal()) quit();
      state.detached = true;
      return { kind: "continue" };
    }
    const motion = attempt(() => withConsolePorts(() => obey(text, stopped)), reportError);
    if (motion !== undefined) return motion;
  }
}

function reportError(exception: Value): undefined {
  if (isQuit(exception)) terminateWithException(exception);
  say(`Error: ${causeOf(exception)}`);
  return undefined;
}

function obey(text: string, stopped: Stop): Motion | undefined {
  const [prefix = "", name] = /^\s*,([^\s(]+)/.exec(text) ?? [];
  const reader = new SourceReader(text.slice(prefix.length), undefined);
  const forms: Value[] = [];
  for (let form; (form = reader.read()) !== undefined;) forms.push(form);
  try {
    if (name !== undefined) return runCommand(name, forms, stopped) ?? undefined;
    for (const form of forms) evaluateAndPrint(form, stopped);
  } catch (thrown) {
    if (!(thrown instanceof Refusal)) throw thrown;
    say(thrown.message);
  }
  return undefined;
}

/** As in Guile, each value that is printed gets a name. */
function evaluateAndPrint(form: Value, { frames, selected }: Stop): void {
  const frame = frames.at(selected);
  for (const value of unpackValues(evaluateAt(frame, form))) {
    if (value === UNSPECIFIED) continue;
    const name = `$${++valuesPrinted}`;
    (frame?.site.scope.module ?? currentModule()).define(intern(name), value);
    say(`${name} = ${writeToString(value)}`);
  }
}

function withConsolePorts<T>(action: () => T): T {
  const { output, error } = consolePorts();
  let result: T;
  const run: Procedure = () => {
    result = action();
    return UNSPECIFIED;
  };
  const withError: Procedure = (depth) => withSwap(depth, new Binding(currentErrorPort, error), run);
  callForValues((depth) => withSwap(depth, new Binding(currentOutputPort, output), withError), []);
  return result!;
}
