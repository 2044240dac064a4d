/** Showing each command before it starts, for `-x`. */
import { standardPorts } from "../files/standard-ports.ts";
import type { Form } from "./command.ts";
import { commandHooks } from "./hooks.ts";
import { describeForm } from "./shell-text.ts";

/** From now on, shows each command on standard error. */
export function traceCommands(): void {
  commandHooks.announce = ({ form, describe }) => {
    if (runsProgram(form) && !standardPorts[2].closed)
      standardPorts[2].writeString(`+ ${describe?.() ?? describeForm(form)}\n`);
  };
}

function runsProgram(form: Form): boolean {
  if (form.kind === "scope") return runsProgram(form.form);
  return form.kind === "pipeline" ? form.stages.some(runsProgram) : form.kind === "program";
}
