/** Defining functions, and passing them through the environment as bash does. */
import { FatalError, ShellError } from "../errors.ts";
import { Parser } from "../grammar/parser.ts";
import { ParseError, Source } from "../grammar/source.ts";
import type { Command } from "../grammar/tree.ts";
import type { Run, Shell, ShellFunction } from "../shell.ts";
import { EXPORTED, READONLY } from "../state/variables.ts";

export function defineFunction(shell: Shell, name: string, body: Command, line: number, added = 0): void {
  const flags = (shell.functions.get(name)?.flags ?? 0) | added | (shell.options.allexport ? EXPORTED : 0);
  if (flags & READONLY) throw new ShellError(`${name}: readonly function`);
  if (shell.options.posix && shell.builtins.get(name)?.special)
    throw new FatalError(`\`${name}': is a special builtin`, 2);
  let compiled: Run | undefined;
  const run = () => (compiled ??= shell.evaluator.compile(body))();
  setFunction(shell, name, { name, body, file: shell.file, line, run, flags });
}

/** Undefined takes the function away. */
export function setFunction(shell: Shell, name: string, defined: ShellFunction | undefined): void {
  if (((shell.functions.get(name)?.flags ?? 0) | (defined?.flags ?? 0)) & EXPORTED) {
    shell.unpublishedFunctions.add(name);
    shell.journal.record(() => shell.unpublishedFunctions.add(name));
  }
  if (defined === undefined) shell.functions.delete(name);
  else shell.functions.set(name, defined);
}

/** An entry that holds anything but one definition is passed over: nothing in it is run. */
export function importFunctions(shell: Shell): void {
  for (const [key, text] of shell.published) {
    const name = key.startsWith("BASH_FUNC_") && key.endsWith("%%") ? key.slice(10, -2) : "";
    if (name === "" || name.includes("/") || !text.startsWith("() {")) continue;
    try {
      const parser = new Parser(new Source(`f ${text}`), {
        alias: () => undefined,
        extendedPatterns: () => true,
      });
      const node = parser.nextLine();
      if (node?.kind === "function" && parser.nextLine() === undefined)
        defineFunction(shell, name, node.body, 0, EXPORTED);
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      shell.warn(`error importing function definition for \`${name}'`);
    }
  }
  shell.unpublishedFunctions.clear();
}
