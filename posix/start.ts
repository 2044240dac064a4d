// The process as it was handed to the launcher.
import { isGrafted, nativeCalls } from "./addon.ts";

const c = nativeCalls<{
  restoreStartState(): boolean;
  startArguments(): string[];
  ownPathWithoutProc(): string | undefined;
}>();

/**
 * Puts back the ignored and blocked signals, the descriptors and their limit, the environment and the process's
 * name. Call it first. Gives false, having done nothing, if Node was not started by the launcher.
 */
export function restoreStartState(): boolean {
  // Where /proc is not mounted, Node takes argv[0] for the name of its executable.
  if (process.execPath === process.argv0) process.execPath = c.ownPathWithoutProc() ?? process.execPath;
  return c.restoreStartState();
}

/** The launcher's own argv, from argv[0], with every byte kept. */
export function startArguments(): string[] {
  if (isGrafted()) return c.startArguments();
  const lossy = [process.argv0, ...process.argv.slice(2)];
  if (!lossy.some((word) => word.includes("\ufffd"))) return lossy;
  const words = c.startArguments();
  return [words[0], ...words.slice(words.length - lossy.length + 1)];
}

/** How much stack V8 may use, which is less than usual under a low `ulimit -s`. */
export function stackKilobytes(): number {
  const V8_DEFAULT = 864;
  const flag = process.execArgv.find((word) => word.startsWith("--stack-size="));
  return flag === undefined ? V8_DEFAULT : Number(flag.slice(flag.indexOf("=") + 1));
}
