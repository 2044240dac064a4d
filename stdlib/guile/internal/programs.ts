/** What the procedures that start programs share. */
import { Errno } from "../../../posix/errno.ts";
import { miscError, type Type, wrongType } from "../../../shell/api/primitives.ts";
import { type Command, prepareForExec, programCommand, rehearseExec } from "../../../shell/api/system.ts";
import { Str } from "../../../shell/api/values.ts";

/** A string that C can hold. */
export const argument: Type<string> = (value) => {
  if (!(value instanceof Str)) throw wrongType(value, 0, "string", false);
  if (value.text.includes("\0")) throw miscError("string contains #\\nul character: ~S", [value], false);
  return value.text;
};

export function shellCommand(line: string): Command {
  return programCommand(["/bin/sh", "-c", line]);
}

/** Flushes, and calls `exec`. As in Guile, its error names no file. */
export function replaceProcess(file: string, argv: readonly string[], exec: () => never): never {
  rehearseExec(programCommand([file, ...argv.slice(1)]));
  prepareForExec();
  try {
    return exec();
  } catch (error) {
    throw error instanceof Errno ? new Errno(error.errno) : error;
  }
}
