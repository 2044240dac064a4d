/** Taking a builtin's arguments apart. */
import { Errno } from "../../../posix/errno.ts";
import { decimalInteger } from "../arithmetic/integers.ts";
import { LineError, ShellError, UsageError } from "../errors.ts";
import type { Shell } from "../shell.ts";

/** By letter, in the order that each was last given. An option that takes no argument has "". */
export type Given = Map<string, string>;

/** `letters` is as for getopts: a colon follows each that takes an argument. `each` hears of repeats too. */
export function parseOptions(
  args: readonly string[],
  letters: string,
  each?: (letter: string, argument: string) => void,
): [options: Given, operands: readonly string[]] {
  const options: Given = new Map();
  let index = 0;
  while (args[index]?.[0] === "-" && args[index].length > 1) {
    const word = args[index++];
    if (word === "--") break;
    for (let at = 1; at < word.length; at++) {
      const letter = word[at];
      const place = letter === ":" ? -1 : letters.indexOf(letter);
      if (place < 0) throw new UsageError(`-${letter}: invalid option`);
      const takesArgument = letters[place + 1] === ":";
      const argument = takesArgument ? word.slice(at + 1) || args[index++] : "";
      if (argument === undefined) throw new UsageError(`-${letter}: option requires an argument`);
      options.delete(letter);
      options.set(letter, argument);
      each?.(letter, argument);
      if (takesArgument) break;
    }
  }
  return [options, index === 0 ? args : args.slice(index)];
}

/** Which of several options that undo each other was given last. */
export function lastOf(options: Given, letters: string): string | undefined {
  return [...options.keys()].findLast((letter) => letters.includes(letter));
}

/** For a builtin whose operand may start with a dash. */
export function withoutDashes(args: readonly string[]): readonly string[] {
  return args[0] === "--" ? args.slice(1) : args;
}

export function atMostOne(operands: readonly string[]): string | undefined {
  if (operands.length > 1) throw new ShellError("too many arguments");
  return operands[0];
}

/** A number that is not negative. `what` names it in the error. */
export function count(text: string, what: string): number {
  const number = decimalInteger(text);
  if (typeof number !== "number" || number < 0 || number >= 2 ** 31)
    throw new ShellError(`${text}: invalid ${what}`);
  return number;
}

export function invalidName(text: string): ShellError {
  return new ShellError(`\`${text}': not a valid identifier`);
}

/** Goes on after an operand that fails. `action` may also fail quietly, by giving false. */
export function forEach(
  shell: Shell,
  who: string,
  operands: readonly string[],
  action: (operand: string) => unknown,
): number {
  let status = 0;
  for (const operand of operands) {
    try {
      if (action(operand) === false) status = 1;
    } catch (thrown) {
      if (thrown instanceof LineError || !(thrown instanceof ShellError || thrown instanceof Errno))
        throw thrown;
      status = shell.report(thrown, who);
    }
  }
  return status;
}

export function printLines(shell: Shell, lines: readonly string[]): void {
  if (lines.length > 0) shell.print(`${lines.join("\n")}\n`);
}
