/**
 * Dry runs. Code that changes something says so with `change`, and the change is then shown in place of being made.
 * A system call that would change a file without such a declaration is refused, so none can be forgotten in silence.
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
import { masked } from "./masking.ts";
import { quoteWords } from "./processes/quoting.ts";

/** A number among them is a descriptor, and stands for its file's name. */
type Words = readonly (string | number)[];

const dryRun = new Fluid(false);

/** How many calls of `forReal` are under way. */
let declared = 0;

/** The fluid behind `dry-run?`. Until something asks for it, system calls have no guard to pass. */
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

/** Whether a change is to be left out, in which case it has now been shown. The arguments are as for `change`. */
export function rehearsed(words: Words, files: readonly (string | number)[] = []): boolean {
  if (!isDryRun() || (files.length > 0 && files.every(isScratch))) return false;
  showChange(quoteWords(words.map(nameOfFile)));
  for (const file of files) if (typeof file === "string") removeAtExitIfTemporary(file);
  return true;
}

/** For limpet's own files, such as its cache and the history, which a dry run does not cover. */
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

/** A temporary file that was to be renamed into place would otherwise be left behind. */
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
