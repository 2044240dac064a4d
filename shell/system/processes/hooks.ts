/** Where tracing and fake commands hook in. Every command passes through here, whatever form started it. */
import { standardPorts } from "../../runtime/ports/current.ts";
import type { Command, Form, Program, SchemeStage } from "./command.ts";
import { describeForm } from "./shell-text.ts";

export const hooks: {
  /** Called before a command starts. */
  announce?: (command: Command) => void;
  /** Gives what is to run in place of a program. */
  replace?: (program: Program) => Program | SchemeStage;
} = {};

/** From now on, shows each command on standard error. */
export function traceCommands(): void {
  hooks.announce = ({ form }) => {
    if (runsProgram(form) && !standardPorts[2].closed)
      standardPorts[2].writeString(`+ ${describeForm(form)}\n`);
  };
}

function runsProgram(form: Form): boolean {
  if (form.kind === "scope") return runsProgram(form.form);
  return form.kind === "pipeline" ? form.stages.some(runsProgram) : form.kind === "program";
}
