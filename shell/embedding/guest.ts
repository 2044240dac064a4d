/** Setting the runtime up inside another program. */
import { replacedCalls } from "../../posix/addon.ts";
import { host, refuseIfEmbedded } from "../system/embedded.ts";

import type * as Public from "./limpet.d.cts";
import { CaughtException, SchemeValue as Handle } from "../interop/javascript/calls.ts";

export { Interpreter } from "./interpreter.ts";

// The annotations check these classes against the types that the package publishes.
export const SchemeError: { prototype: Public.SchemeError } = CaughtException;
export const SchemeValue: { prototype: Public.SchemeValue } = Handle;

/** The addon's calls that would harm the host, whichever procedure comes to make them. */
const WITHHELD = {
  exec: "replace the process",
  exit: "end the process",
  dieOfSignal: "end the process",
  alarm: "set an alarm",
  setitimer: "set an interval timer",
};

export function becomeGuest(): void {
  host.embeds = true;
  for (const [call, action] of Object.entries(WITHHELD))
    replacedCalls.set(call, () => refuseIfEmbedded(action) as never);
}
