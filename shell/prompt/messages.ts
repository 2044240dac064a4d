/** What the shell itself says. */
import { Errno, strerror } from "../../posix/errno.ts";
import { SchemeError } from "../runtime/exceptions/errors.ts";
import { standardPorts } from "../system/files/standard-ports.ts";
import { masked } from "../system/masking.ts";

/** A command's failure, which is told in one line and becomes its status. */
export class CommandError {
  constructor(
    readonly message: string,
    readonly status = 1,
  ) {}
}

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

/** Gives the status of `body`, or tells why it failed and gives the status of that. */
export function reportingFailure(who: string | undefined, body: () => number | void): number {
  const prefix = who === undefined ? "" : `${who}: `;
  try {
    return body() ?? 0;
  } catch (thrown) {
    if (thrown instanceof CommandError) {
      warn(prefix + thrown.message);
      return thrown.status;
    }
    if (!(thrown instanceof Errno)) throw thrown;
    warn(`${prefix}${thrown.path === undefined ? "" : `${thrown.path}: `}${strerror(thrown.errno)}`);
    return 1;
  }
}
