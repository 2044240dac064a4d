/** `set -x`, and the DEBUG trap. */
import { Errno } from "../../../posix/errno.ts";
import type { Calculation } from "../arithmetic/evaluation.ts";
import { ShellError } from "../errors.ts";
import type { Command, Word } from "../grammar/tree.ts";
import { runTrap } from "../processes/traps.ts";
import { DEBUG_TRAP, type Shell } from "../shell.ts";
import { getVariable } from "../state/access.ts";
import type { WordCompiler } from "../words/expansion.ts";
import { expandPrompt } from "../words/prompts.ts";
import { masked } from "../../runtime/printer/masking.ts";

/** Notes that a command is about to run. */
export function arriveAt(shell: Shell, node: Command): void {
  shell.line = node.line;
  shell.command = node;
  if (shell.watched) runTrap(shell, DEBUG_TRAP);
}

export function trace(shell: Shell, text: string): void {
  const prompt = tracePrompt(shell);
  const line = `${prompt.slice(0, 1).repeat(shell.traceDepth)}${prompt}${text}\n`;
  const fd = getVariable(shell, "BASH_XTRACEFD") ?? "";
  const channel = /^\d{1,9}$/.test(fd) ? shell.descriptors.find(Number(fd)) : undefined;
  try {
    if (channel === undefined) shell.printError(line);
    else channel.write(masked(line));
  } catch (thrown) {
    if (!(thrown instanceof Errno)) throw thrown;
  }
}

function tracePrompt(shell: Shell): string {
  const prompt = getVariable(shell, "PS4") ?? "";
  const { status, substitutionStatus, options } = shell;
  options.xtrace = false;
  try {
    return expandPrompt(shell, prompt);
  } catch (thrown) {
    if (!(thrown instanceof ShellError)) throw thrown;
    shell.report(thrown);
    return prompt;
  } finally {
    options.xtrace = true;
    Object.assign(shell, { status, substitutionStatus });
  }
}

/** For `(( ))`, which is shown after its expansions have been done. */
export function compileTracedArithmetic(words: WordCompiler, { parts }: Word): Calculation {
  const { shell } = words;
  const calculate = words.arithmetic(parts);
  return () => {
    if (!shell.options.xtrace) return calculate();
    const text = words.reference(parts)();
    trace(shell, `(( ${text} ))`);
    return shell.evaluator.arithmetic(text);
  };
}
