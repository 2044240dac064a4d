/** What command lines remember from one to the next. Exported variables live in the environment itself. */
import { getenv, setenv, unsetenv } from "../../../posix/environment.ts";
import { getpid } from "../../../posix/processes.ts";
import { promptState } from "../state.ts";

export const shell = {
  /** Whether a person is at a terminal. */
  interactive: false,
  startingUp: false,
  /** Whether this process is a forked copy, for a pipeline's stage, a substitution or a background list. */
  forked: false,
  pid: 0,
  /** `$0`, and then `$1` and the rest. */
  name: "limpet",
  args: [] as readonly string[],
  lastBackground: undefined as number | undefined,
  options: { allexport: false, errexit: false, noglob: false, nounset: false, pipefail: false },
};

export const OPTION_LETTERS = { a: "allexport", e: "errexit", f: "noglob", u: "nounset" } as const;

export const aliases = new Map<string, string>();
/** The definitions of sh functions, as text. */
export const functions = new Map<string, string>();
/** The variables that are not exported. */
export const locals = new Map<string, string>();
/** Those that were exported before they had a value. */
const toExport = new Set<string>();

export function setArguments(name: string, args: readonly string[]): void {
  Object.assign(shell, { name, args, pid: getpid() });
}

/** Whether an error that sh counts as fatal ends this shell. */
export function errorsAreFatal(): boolean {
  return shell.forked || !(shell.interactive || shell.startingUp);
}

export function isName(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

export function variable(name: string): string | undefined {
  return getenv(name) ?? locals.get(name);
}

/** A variable, or one of the special parameters. */
export function parameter(name: string): string | undefined {
  if (/^\d/.test(name)) return Number(name) === 0 ? shell.name : shell.args[Number(name) - 1];
  if (name === "?") return String(promptState.status);
  if (name === "$") return String(shell.pid);
  if (name === "#") return String(shell.args.length);
  return name === "!" ? shell.lastBackground?.toString() : variable(name);
}

export function assign(name: string, value: string): void {
  if (shell.options.allexport || toExport.has(name) || getenv(name) !== undefined)
    exportVariable(name, value);
  else locals.set(name, value);
}

export function exportVariable(name: string, value = variable(name)): void {
  if (value === undefined) return void toExport.add(name);
  setenv(name, value);
  locals.delete(name);
}

export function unset(name: string): void {
  unsetenv(name);
  locals.delete(name);
  toExport.delete(name);
}

/** Runs `body` with variables exported, and then puts them back as they were. */
export function withVariables<T>(values: ReadonlyMap<string, string>, body: () => T): T {
  const before = [...values.keys()].map((name) => ({
    name,
    exported: getenv(name),
    local: locals.get(name),
  }));
  for (const [name, value] of values) setenv(name, value);
  try {
    return body();
  } finally {
    for (const { name, exported, local } of before) {
      if (exported === undefined) unsetenv(name);
      else setenv(name, exported);
      if (local !== undefined) locals.set(name, local);
    }
  }
}
