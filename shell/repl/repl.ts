/** A plain read-eval-print loop on the current ports. */
import { isatty } from "../../posix/descriptors.ts";
import type { Plan } from "../cli/plan.ts";
import { evaluate } from "../loader/load.ts";
import { readSyntax } from "../reader/reader.ts";
import { unpackValues } from "../runtime/control/calls.ts";
import { call } from "../runtime/control/machine.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import { exitStatusOf, isQuit, reportUncaught } from "../runtime/exceptions/report.ts";
import { terminate } from "../runtime/exit.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { standardPorts } from "../runtime/ports/current.ts";
import { readLine } from "../runtime/ports/read-text.ts";
import { writeToString } from "../runtime/printer/printer.ts";
import { interactive } from "../runtime/program.ts";
import { EOF, intern, UNSPECIFIED, type Value } from "../runtime/values.ts";

let valuesPrinted = 0;

/** Ends the process with the status of the last form: 0, or that of the exception that it raised. */
export function runRepl(_plan: Plan): never {
  const [input, output] = standardPorts;
  const prompts = isatty(0);
  let status = 0;
  interactive.set(true);
  for (let ended = false; !ended;) {
    if (prompts) output.writeString("limpet> ");
    let reading = true;
    attempt(
      () => {
        const form = readSyntax(input);
        reading = false;
        ended = form === EOF;
        if (ended) return;
        unpackValues(evaluate(form)).forEach(print);
        status = 0;
      },
      (exception) => {
        status = exitStatusOf(exception);
        ended = isQuit(exception) || input.closed || (reading && !skipLine());
      },
      (exception) => isQuit(exception) || reportUncaught(exception),
    );
  }
  call(libraryValue("guile", "run-hook"), libraryValue("guile", "exit-hook"));
  return terminate({ code: status });
}

/** Drops the rest of a line that could not be read. Gives false if the input itself has failed. */
function skipLine(): boolean {
  const [input] = standardPorts;
  return attempt(
    () => (input.column > 0 ? readLine(input) : input.peekChar()) !== undefined,
    () => false,
  );
}

/** As in Guile, each value that is printed gets a name. */
function print(value: Value): void {
  if (value === UNSPECIFIED) return;
  const output = standardPorts[1];
  const name = `$${++valuesPrinted}`;
  const module = call(libraryValue("guile", "current-module"));
  call(libraryValue("guile", "module-define!"), module, intern(name), value);
  output.writeString(`${output.column > 0 && !isatty(0) ? "\n" : ""}${name} = ${writeToString(value)}\n`);
}
