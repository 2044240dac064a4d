/** What the shell itself says. */
import { SchemeError } from "../runtime/exceptions/errors.ts";
import { standardPorts } from "../system/files/standard-ports.ts";
import { masked } from "../runtime/printer/masking.ts";

export function printLine(text: string): void {
  standardPorts[1].writeString(`${masked(text)}\n`);
}

/** Writes to standard error, if that can be done: the terminal may be gone. */
export function notify(text: string): void {
  try {
    standardPorts[2].writeString(`${text}\n`);
  } catch (thrown) {
    if (!(thrown instanceof SchemeError)) throw thrown;
  }
}

export function warn(message: string): void {
  notify(`limpet: ${message}`);
}
