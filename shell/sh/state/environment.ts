/**
 * Keeping the process's environment and the exported variables in step. Neither is updated at each change: the shell
 * publishes before it starts a program or calls Scheme, and absorbs when Scheme returns.
 */
import { printFunction } from "../grammar/printing.ts";
import { environ, setenv, unsetenv } from "../../../posix/environment.ts";
import { callCount } from "../../../posix/errno.ts";
import { logicalDirectory } from "../../system/logical-directory.ts";
import { isName } from "../grammar/tree.ts";
import type { Shell } from "../shell.ts";
import { COMPUTED, EXPORTED, READONLY, type Variable } from "./variables.ts";

export function publishEnvironment(shell: Shell): void {
  const { variables, unpublishedFunctions } = shell;
  if (variables.unpublished.size + unpublishedFunctions.size === 0) return;
  for (const [name, text] of pendingEnvironment(shell)) publishEntry(shell, name, text);
  variables.unpublished.clear();
  unpublishedFunctions.clear();
}

/** The entries that may have changed since the environment was published. Undefined is one that is to go. */
export function pendingEnvironment(shell: Shell): [name: string, text: string | undefined][] {
  const entries = Array.from(shell.variables.unpublished, ({ name, top }): [string, string | undefined] => [
    name,
    exportedText(top),
  ]);
  for (const name of shell.unpublishedFunctions) {
    const defined = shell.functions.get(name);
    const text =
      defined && defined.flags & EXPORTED
        ? printFunction("", defined.body).replace(" () \n", "() ")
        : undefined;
    entries.push([`BASH_FUNC_${name}%%`, text]);
  }
  return entries;
}

function publishEntry({ published }: Shell, name: string, text: string | undefined): void {
  if (published.get(name) === text) return;
  if (text === undefined) unsetenv(name);
  else setenv(name, text);
  if (text === undefined) published.delete(name);
  else published.set(name, text);
}

/** Takes in what something else has done to the environment since the shell last published it. */
export function absorbEnvironment(shell: Shell): void {
  const { published } = shell;
  const gone = new Set(published.keys());
  for (const entry of environ()) {
    const equals = entry.indexOf("=");
    const [name, text] = [entry.slice(0, equals), entry.slice(equals + 1)];
    gone.delete(name);
    if (equals < 0 || published.get(name) === text) continue;
    published.set(name, text);
    if (isName(name)) take(shell, name, text);
  }
  for (const name of gone) {
    published.delete(name);
    if (isName(name)) take(shell, name, undefined);
  }
}

/** The same for the working folder. */
export function absorbDirectory(shell: Shell): void {
  const [old, now] = [shell.directory, logicalDirectory()];
  if (now === old || !now.startsWith("/")) return;
  shell.directory = now;
  if (old !== "") take(shell, "OLDPWD", old);
  take(shell, "PWD", now);
}

/** Runs code that uses the process's environment and folder, as Scheme's does. */
export function sharingEnvironment<T>(shell: Shell, body: () => T): T {
  publishEnvironment(shell);
  const calls = callCount();
  try {
    return body();
  } finally {
    if (callCount() !== calls) {
      absorbEnvironment(shell);
      absorbDirectory(shell);
    }
  }
}

function take({ variables }: Shell, name: string, text: string | undefined): void {
  const variable = variables.cell(name).top;
  if (variable.flags & (READONLY | COMPUTED)) return;
  variables.setFlags(variable, text === undefined ? 0 : EXPORTED);
  variable.value = text;
}

/** As in bash, a local that has no value to export does not hide a variable that has. */
function exportedText(top: Variable): string | undefined {
  for (let variable: Variable | undefined = top; variable !== undefined; variable = variable.outer) {
    const value = variable.flags & EXPORTED ? variable.current : undefined;
    if (value !== undefined) return typeof value === "object" ? undefined : `${value}`;
  }
  return undefined;
}
