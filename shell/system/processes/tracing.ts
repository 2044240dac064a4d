/** Showing each command before it starts, for `-x`. */
import { standardPorts } from "../files/standard-ports.ts";
import { masked } from "../../runtime/printer/masking.ts";
import { runsProgram } from "./command.ts";
import { describeInContext } from "./context.ts";
import { commandHooks } from "./hooks.ts";

/** From now on, shows each command on standard error. */
export function traceCommands(): void {
  commandHooks.announce = ({ form, describe }) => {
    if (runsProgram(form) && !standardPorts[2].closed)
      standardPorts[2].writeString(`+ ${masked(describe?.() ?? describeInContext(form))}\n`);
  };
}
