/** Entering and leaving calls, and getting back to a known state after an error has cut through some. */
import { LineError } from "../errors.ts";
import { DEBUG_TRAP, ERR_TRAP, type Frame, RETURN_TRAP, type Shell } from "../shell.ts";

/** How deep functions, `eval` and `source` may call one another. */
export const DEEPEST_CALLS = 4000;

export function descend(shell: Shell, name: string, limit = DEEPEST_CALLS): void {
  if (shell.depth >= limit) throw new LineError(`${name}: maximum nesting level exceeded (${limit})`);
  shell.depth++;
}

export function enterFrame(
  shell: Shell,
  name: string,
  isFunction: boolean,
  file: string,
  args: readonly string[] | undefined,
  traps: Frame["traps"],
): void {
  const { line, loops } = shell;
  shell.frames.push({
    name,
    isFunction,
    file,
    line,
    callerFile: shell.file,
    args: args && shell.args,
    loops,
    traps,
  });
  shell.file = file;
  if (args !== undefined) shell.args = args;
  if (isFunction) shell.loops = 0;
}

export function leaveFrame(shell: Shell): void {
  const { line, callerFile, args, loops, traps } = shell.frames.pop()!;
  shell.line = line;
  shell.file = callerFile;
  shell.loops = loops;
  if (args !== undefined) shell.args = args;
  if (traps !== undefined)
    for (const [condition, action] of traps)
      if (!shell.traps.has(condition)) shell.traps.set(condition, action);
}

/** Takes away the traps that a function or a subshell does not inherit, and gives them. */
export function hideTraps({ traps, options }: Shell, traced = false): Frame["traps"] {
  if (traps.size === 0) return undefined;
  const hidden = [...traps].filter(([condition]) =>
    condition === ERR_TRAP
      ? !options.errtrace
      : (condition === DEBUG_TRAP || condition === RETURN_TRAP) && !options.functrace && !traced,
  );
  for (const [condition] of hidden) traps.delete(condition);
  return hidden;
}

/**
 * Gives a function that leaves the calls, scopes and redirections that are entered from now on. Compiled commands have
 * no `finally`: whoever catches an error tells of it first, where its redirections still hold, and then calls this.
 */
export function checkpoint(shell: Shell): () => void {
  const { tested, loops, depth, traceDepth, frames, variables, descriptors } = shell;
  const [frameCount, scopeCount, changeCount] = [
    frames.length,
    variables.scopes.length,
    descriptors.changes.length,
  ];
  return () => {
    while (frames.length > frameCount) leaveFrame(shell);
    variables.popScopes(scopeCount);
    descriptors.restore(changeCount);
    shell.tested = tested;
    shell.loops = loops;
    shell.depth = depth;
    shell.traceDepth = traceDepth;
  };
}
