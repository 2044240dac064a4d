/** `limpet --sh`, or limpet under the name `sh` or `bash`: the command language alone, with bash's switches. */
import { isatty } from "../../posix/descriptors.ts";
import { ENOENT, Errno, unlessFailing } from "../../posix/errno.ts";
import { isAccessible, R_OK } from "../../posix/files.ts";
import { setNamedOption } from "./builtins/options.ts";
import { createShell } from "./create.ts";
import { ShellError } from "./errors.ts";
import { readLine } from "./execution/input.ts";
import { guarded, MISUSE, readScript, runSource, sourceFile } from "./execution/running.ts";
import { Source } from "./grammar/source.ts";
import { searchPath } from "./processes/programs.ts";
import { exitShell } from "./processes/traps.ts";
import type { Shell } from "./shell.ts";
import { getVariable, setVariable } from "./state/access.ts";
import { type Invocation, parseSwitches } from "./switches.ts";

/**
 * `name` is the one that the program was started under. It returns only if a person at a terminal has asked for a
 * prompt, which is to be limpet's own.
 */
export function runSh(name: string, words: readonly string[]): { login: boolean } {
  if (words.every((word) => /^(?:-[il]+|--login)$/.test(word)) && isatty(0) && isatty(2))
    return { login: name[0] === "-" || words.some((word) => word.includes("l")) };
  const shell = createShell();
  let status;
  try {
    status = run(shell, name, parseSwitches(words));
  } catch (thrown) {
    if (!(thrown instanceof ShellError || thrown instanceof Errno)) throw thrown;
    shell.file = "";
    status = shell.report(thrown);
    if (thrown instanceof Errno) status = thrown.errno === ENOENT ? 127 : 126;
  }
  return exitShell(shell, status);
}

function run(shell: Shell, name: string, invocation: Invocation): number {
  const { letters, operands } = invocation;
  if (invocation.answer !== undefined) return (shell.print(invocation.answer), 0);
  const input = letters.has("c") ? "c" : letters.has("s") || operands.length === 0 ? "s" : "";
  const [first, ...rest] = operands;
  if (input === "c" && first === undefined) throw new ShellError("-c: option requires an argument", MISUSE);
  const ownName = name.replace(/^-/, "");
  shell.input = input;
  shell.name = (input === "c" ? rest.shift() : input === "" ? first : undefined) ?? name;
  shell.args = input === "s" ? operands : rest;
  shell.lastArgument = shell.name;
  shell.interactive = letters.has("i");

  shell.options.login_shell = letters.has("l") || name !== ownName;
  shell.options.expand_aliases = shell.interactive;
  if (shell.interactive) setVariable(shell, "PS1", getVariable(shell, "PS1") ?? "\\s-\\v\\$ ");
  setVariable(shell, "BASH", ownProgram(shell, ownName));
  if (input === "c") setVariable(shell, "BASH_EXECUTION_STRING", first);
  if (/(?:^|\/)sh$/.test(ownName) || shell.published.has("POSIXLY_CORRECT"))
    setNamedOption(shell, "posix", true);
  for (const option of shell.published.get("SHELLOPTS")?.split(":") ?? [])
    guarded(shell, () => (setNamedOption(shell, option, true), 0));
  for (const option of invocation.options) setNamedOption(shell, option.name, option.on, option.isShopt);
  readStartUpFiles(shell, invocation);
  if (input === "s")
    return runSource(shell, new Source("", () => unlessFailing(() => readLine(shell, 0, true))));
  if (input === "c") {
    shell.file = shell.name;
    return runSource(shell, new Source(first), true);
  }
  const text = readScript(shell, isAccessible(first) ? first : (searchPath(shell, first) ?? first));
  shell.file = first;
  return runSource(shell, new Source(text));
}

/** A name that starts this language again. Scripts run `$BASH` for that, so limpet's own name will not do. */
function ownProgram(shell: Shell, name: string): string {
  const isOwn = /(?:^|\/)(?:ba)?sh$/.test(name);
  return (isOwn ? searchPath(shell, name) : undefined) ?? "/bin/bash";
}

function readStartUpFiles(shell: Shell, { skipsProfile, skipsRc, rcFile }: Invocation): void {
  const { login_shell: login, posix } = shell.options;
  const home = getVariable(shell, "HOME") ?? "";
  const isReadable = (path: string) => isAccessible(path, R_OK);
  const read = (path: string | undefined) =>
    path && isReadable(path) && guarded(shell, () => sourceFile(shell, path));
  const named = (variable: string) => shell.evaluator.document(getVariable(shell, variable) ?? "");
  if (login && !skipsProfile) {
    read("/etc/profile");
    read(
      [...(posix ? [] : [".bash_profile", ".bash_login"]), ".profile"]
        .map((file) => `${home}/${file}`)
        .find(isReadable),
    );
  }
  if (!shell.interactive) read(posix ? undefined : named("BASH_ENV"));
  else if (posix) read(named("ENV"));
  else if (!login && !skipsRc) read(rcFile ?? `${home}/.bashrc`);
}
