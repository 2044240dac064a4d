/** Embedded in an application, the interpreter does not own the process: its signals, its end and its event loop. */
import { miscError } from "../runtime/exceptions/errors.ts";

export const host = { embeds: false };

/** Raises an error if limpet is embedded. `action` completes the message "cannot ...", as in "fork". */
export function refuseIfEmbedded(action: string): void {
  if (host.embeds) throw miscError("cannot ~A: limpet is embedded in another program", [action]);
}
