/** `$(...)`, backquotes, `$(< file)`, `<(...)` and Scheme values. */
import { Errno } from "../../../posix/errno.ts";
import { decodeText } from "../../../posix/text.ts";
import { ShellError } from "../errors.ts";
import type { Command, Part, SchemeValue, Word } from "../grammar/tree.ts";
import { inSubshell } from "../processes/subshells.ts";
import type { Run, Shell } from "../shell.ts";
import { Capture } from "../state/channels.ts";
import { sharingEnvironment } from "../state/environment.ts";
import type { Text } from "./operands.ts";
import { readWholeFile } from "../../system/files/opening.ts";

interface Words {
  readonly shell: Shell;
  list(words: readonly Word[]): () => string[];
}

export function compileSubstitution(
  words: Words,
  part: Extract<Part, { kind: "substitution" | "backquoted" | "process" }>,
): Text {
  const { shell } = words;
  if (part.kind === "process") return shell.evaluator.processSubstitution(part);
  if (part.kind === "backquoted") {
    const { text, line } = part;
    const run = () =>
      shell.evaluator.runText(/^\s*<\s*[^\s<>;&|(]+\s*$/.test(text) ? `printf %s "$(${text})"` : text, line);
    return () => capture(shell, run);
  }
  const file = fileRead(part.body);
  if (file !== undefined) {
    const names = words.list([file]);
    return () => contents(shell, names(), file.text);
  }
  let compiled: Run | undefined;
  const run = () => (compiled ??= shell.evaluator.compile(part.body))();
  return () => capture(shell, run);
}

/** Runs commands in a subshell, and gives all that they wrote. */
export function outputOf(shell: Shell, run: Run): { text: string; status: number } {
  const output = new Capture();
  const body = () => {
    shell.descriptors.set(1, output);
    return run();
  };
  shell.captures.push(output);
  try {
    const status = inSubshell(shell, body, true);
    return { text: output.finish(), status };
  } finally {
    shell.captures.pop();
    output.close();
  }
}

/** Calls `body`, whose programs are started even in a dry run because the script needs their output. */
export function forValue<T>(shell: Shell, body: () => T): T {
  const before = shell.forValue;
  shell.forValue = true;
  try {
    return body();
  } finally {
    shell.forValue = before;
  }
}

function capture(shell: Shell, run: Run): string {
  const { text, status } = outputOf(shell, () => {
    shell.traceDepth++;
    if (!shell.options.inherit_errexit && !shell.options.posix) shell.setOption("errexit", false);
    return forValue(shell, run);
  });
  shell.status = shell.substitutionStatus = status;
  return trimmed(shell, text);
}

export function schemeWords(shell: Shell, value: SchemeValue): string[] {
  return sharingEnvironment(shell, () => shell.host.scheme!.words(value));
}

/** The word of a command that is nothing but `< word`. */
function fileRead(body: Command): Word | undefined {
  if (body.kind !== "simple" || body.words.length + body.assignments.length > 0) return undefined;
  const [{ operator, descriptor = 0, target }, second] = body.redirections;
  return second === undefined && operator === "<" && descriptor === 0 ? target : undefined;
}

function contents(shell: Shell, names: readonly string[], written: string): string {
  try {
    if (names.length !== 1) throw new ShellError(`${written}: ambiguous redirect`);
    const text = trimmed(shell, decodeText(readWholeFile(shell.descriptors.resolve(names[0]))));
    shell.status = shell.substitutionStatus = 0;
    return text;
  } catch (thrown) {
    if (!(thrown instanceof Errno || thrown instanceof ShellError)) throw thrown;
    shell.status = shell.substitutionStatus = shell.report(thrown);
    return "";
  }
}

function trimmed(shell: Shell, output: string): string {
  const text = output.includes("\0") ? output.replaceAll("\0", "") : output;
  if (text.length < output.length) shell.warn("warning: command substitution: ignored null byte in input");
  let end = text.length;
  while (text.charCodeAt(end - 1) === 10) end--;
  return text.slice(0, end);
}
