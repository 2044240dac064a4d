/** What a person may have meant by a first word that is no command. */
import { fileType, S_IFREG, tryStat } from "../../../posix/files.ts";
import { nearest } from "../../diagnostics/names.ts";
import { commandMeanings } from "../builtins/names.ts";
import { commandNames } from "../editing/command-completion.ts";
import { isFolder } from "../editor/names.ts";
import { notify } from "../messages.ts";
import { valueNamed } from "../scheme.ts";
import { Macro } from "../../runtime/syntax/macro.ts";
import { quoteWord } from "../../system/processes/quoting.ts";

const [NOT_EXECUTABLE, NOT_FOUND] = [126, 127];

export function namesFolder([name, ...rest]: readonly string[]): boolean {
  return rest.length === 0 && /^[^-]/.test(name) && isFolder(name) && commandMeanings(name).length === 0;
}

/** Follows the message of a command that could not start. */
export function hintAtCommand(name: string, status: number): void {
  if ((status !== NOT_EXECUTABLE && status !== NOT_FOUND) || commandMeanings(name).length > 0) return;
  const hint = hintFor(name);
  if (hint !== undefined) notify(`  hint: ${hint}`);
}

function hintFor(name: string): string | undefined {
  const isFile = fileType(tryStat(name)) === S_IFREG;
  if (name.includes("/"))
    return isFile ? `if it is a script, make it executable: chmod +x ${quoteWord(name)}` : undefined;
  if (isFile) return `the current folder is not searched; write ./${quoteWord(name)}`;
  const value = valueNamed(name);
  if (typeof value === "function" || value instanceof Macro) return `${name} is Scheme; write (${name} ...)`;
  const near = nearest(name, commandNames(""));
  return near && `did you mean ${near}?`;
}
