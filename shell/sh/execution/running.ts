/** Running a text line by line: a script, a sourced file or the argument of `eval`. */
import { Errno } from "../../../posix/errno.ts";
import { decodeText } from "../../../posix/text.ts";
import { FatalError, LineError, ShellError } from "../errors.ts";
import { Parser } from "../grammar/parser.ts";
import { ParseError, Source } from "../grammar/source.ts";
import type { Command } from "../grammar/tree.ts";
import { finalCommandOf } from "../processes/starting.ts";
import { abortShell, runTrap } from "../processes/traps.ts";
import { DEBUG_TRAP, NO_JUMP, RETURN, RETURN_TRAP, type Run, type Shell } from "../shell.ts";
import { checkpoint, descend, enterFrame, leaveFrame } from "../state/frames.ts";
import { readWholeFile } from "../../system/files/opening.ts";

/** The status after a syntax error. */
export const MISUSE = 2;

/**
 * Runs one parsed line, and tells of any error that abandons it. With `isLast`, this process has nothing to do
 * afterwards, and may become the final program.
 */
export function runLine(shell: Shell, node: Command, isLast = false): number {
  if (isLast) shell.finalCommand = finalCommandOf(node);
  return guarded(shell, () => shell.evaluator.compile(node)());
}

/** Runs `run` as a line is run. Use it for any call into the shell from outside. */
export function guarded(shell: Shell, run: Run): number {
  const rewind = checkpoint(shell);
  const { tested } = shell;
  try {
    return run();
  } catch (thrown) {
    const error = thrown instanceof RangeError ? limitError(thrown) : thrown;
    // An error ends a subshell, even from inside an `eval` there.
    if (!(error instanceof ShellError || error instanceof Errno) || shell.subshellDepth > 0) throw error;
    const status = (shell.status = shell.pipeStatus = shell.report(error));
    const fatal = error instanceof FatalError || shell.options.posix;
    if (fatal && !shell.interactive && !shell.startingUp)
      abortShell(shell, shell.input === "c" && status === 1 ? 127 : status);
    if (shell.options.errexit && tested === 0) abortShell(shell, status);
    return status;
  } finally {
    rewind();
  }
}

function limitError({ message }: RangeError): LineError {
  return new LineError(/call stack/.test(message) ? "commands are nested too deep" : "a value is too large");
}

/** Runs each line before it reads the next. A syntax error abandons the rest. `endsProcess` is for `-c`. */
export function runSource(shell: Shell, source: Source, endsProcess = false, host = shell.host): number {
  let parser = new Parser(source, shell.dialect);
  let status = 0;
  while (shell.jump === NO_JUMP) {
    source.forgetParsed();
    const start = source.at;
    let node;
    try {
      const entry = host.readEntry?.(source, shell.file);
      if (entry !== undefined) {
        status = shell.status = guarded(shell, entry);
        continue;
      }
      node = parser.nextLine();
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      reportSyntaxError(shell, thrown, source);
      // From a later line of an entry there is no going on: that would run the rest of an `if` without its test.
      const isOneLine = !thrown.unfinished && !source.text.slice(start, thrown.offset).includes("\n");
      if (isOneLine && host === shell.host && shell.file === shell.skipsBadLinesOf) {
        source.at = start;
        source.takeLine();
        parser = new Parser(source, shell.dialect);
        continue;
      }
      shell.syntaxErrors++;
      return (shell.status = MISUSE);
    }
    if (node === undefined) break;
    if (shell.options.verbose) shell.printError(source.text.slice(start, source.at).replace(/\n?$/, "\n"));
    if (
      (node.kind === "sequence" && node.commands.length === 0) ||
      (shell.options.noexec && !shell.interactive)
    )
      continue;
    status = runLine(shell, node, endsProcess && source.sees(/\s*$/y));
    if (shell.options.onecmd && shell.depth === 0) break;
  }
  return status;
}

export function reportSyntaxError(
  shell: Shell,
  { message, line, column, offset }: ParseError,
  { text }: Source,
): void {
  const [written] = text.slice(offset - column + 1).split("\n", 1);
  const excerpt =
    written.trim() === "" || written.length > 200
      ? ""
      : `  ${written}\n  ${written.slice(0, column - 1).replace(/[^\t]/g, " ")}^\n`;
  shell.printError(
    `${shell.file || "limpet"}: line ${line}, column ${column}: syntax error: ${message}\n${excerpt}`,
  );
}

/** The text is all commands, whatever its lines start with. */
export function runText(shell: Shell, text: string, line = shell.line): number {
  descend(shell, "eval");
  const status = runSource(shell, new Source(text, undefined, line), false, {});
  shell.depth--;
  return status;
}

export function readScript(shell: Shell, path: string): string {
  const text = decodeText(readWholeFile(shell.descriptors.resolve(path)));
  if (/^[^\n]*\0/.test(text.slice(0, 80))) throw new ShellError(`${path}: cannot execute binary file`, 126);
  return text.replaceAll("\0", "");
}

/** Runs a file in this shell. Without `args`, it shares the positional parameters. */
export function sourceFile(shell: Shell, path: string, args?: readonly string[]): number {
  const text = readScript(shell, path);
  const debug = shell.options.functrace ? undefined : shell.traps.get(DEBUG_TRAP);
  descend(shell, path);
  enterFrame(shell, "source", false, path, args, debug === undefined ? undefined : [[DEBUG_TRAP, debug]]);
  if (debug !== undefined) shell.traps.delete(DEBUG_TRAP);
  shell.traceDepth++;
  let status = runSource(shell, new Source(text));
  if (shell.jump === RETURN) [shell.jump, status] = [NO_JUMP, shell.status];
  const changed =
    args !== undefined && shell.args !== args && shell.variables.functionScope() === undefined
      ? shell.args
      : undefined;
  leaveFrame(shell);
  // As in bash, what `set` does to the arguments outside any function lasts.
  if (changed !== undefined && changed.at(-1) !== args!.at(-1)) shell.args = changed;
  shell.traceDepth--;
  shell.depth--;
  runTrap(shell, RETURN_TRAP);
  return status;
}
