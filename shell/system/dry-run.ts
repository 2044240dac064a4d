/**
 * Dry runs. Code that changes something wraps the change in `change`, and a dry run prints it and does not make
 * it. A system call that would change a file outside such a wrapper is refused, so a forgotten wrapper is an
 * error.
 */
import { changeHooks, temporaries } from "../../posix/changes.ts";
import { Fluid } from "../runtime/control/fluids.ts";
import { call } from "../runtime/control/machine.ts";
import { onFile } from "../runtime/exceptions/error-subject.ts";
import { miscError } from "../runtime/exceptions/errors.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { currentErrorPort, currentOutputPort } from "../runtime/ports/current.ts";
import { Port } from "../runtime/ports/port.ts";
import { Str } from "../runtime/values/string.ts";
import { atExit } from "./exit.ts";
import { isScratch, isStream, nameOfFile } from "./files/scratch.ts";
import { masked } from "../runtime/printer/masking.ts";
import { quoteWords } from "./processes/quoting.ts";

/** The words of the command that is printed for a change. A number is a descriptor, and prints as its file's name. */
type Words = readonly (string | number)[];

const dryRun = new Fluid(false);

/** How many calls of `forReal` are under way. */
let declared = 0;

/**
 * Returns the fluid behind `dry-run?`. The first call installs the guard on system calls, so other scripts skip
 * it.
 */
export function dryRunFluid(): Fluid {
  changeHooks.guard = refuseUndeclared;
  return dryRun;
}

export function isDryRun(): boolean {
  return dryRun.value !== false;
}

/**
 * Calls `make`, or in a dry run shows `words` as a command and gives `undefined`. `files` are the names or descriptors
 * of all that `make` changes. If there are some, and all are temporary, the change is made even in a dry run.
 */
export function change<T>(words: Words, files: readonly (string | number)[], make: () => T): T | undefined {
  if (!isDryRun()) return make();
  return rehearsed(words, files) ? undefined : forReal(make);
}

/** As `change`, for Guile's procedures, whose errors keep the file's name out of their message. */
export function changeFile(words: Words, files: readonly (string | number)[], make: () => void): void {
  change(words, files, () => onFile(make));
}

/** Returns true, after printing the change, if a dry run must skip it. The arguments are as for `change`. */
export function rehearsed(words: Words, files: readonly (string | number)[] = []): boolean {
  if (!isDryRun() || (files.length > 0 && files.every(isScratch))) return false;
  showChange(quoteWords(words.map(nameOfFile)));
  for (const file of files) if (typeof file === "string") removeAtExitIfTemporary(file);
  return true;
}

/** Calls `make` and allows its changes, even in a dry run. Limpet uses it for its own files, such as the history. */
export function forReal<T>(make: () => T): T {
  declared++;
  try {
    return make();
  } finally {
    declared--;
  }
}

export function showChange(text: string): void {
  const [output, errors] = [currentOutputPort.get(), currentErrorPort.get()];
  if (output instanceof Port && !output.closed) output.flush();
  if (!(errors instanceof Port) || errors.closed) return;
  errors.writeString(`dry run: ${masked(text)}\n`);
  errors.flush();
}

/** Removes `file` at exit if it is temporary. The dry run may have skipped the rename that would have moved it. */
function removeAtExitIfTemporary(file: string): void {
  const path = temporaries.get(file);
  if (path === undefined) return;
  atExit(
    () => temporaries.has(file) && call(libraryValue("limpet trees", "remove-file-tree"), new Str(path)),
  );
}

function refuseUndeclared(name: string, file: string | number): void {
  if (!isDryRun() || declared > 0 || isScratch(file) || (name === "open" && isStream(file as string))) return;
  throw miscError("cannot be part of a dry run, since it would call ~A on ~S", [name, file]);
}
