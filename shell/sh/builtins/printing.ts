/** `echo` and `printf`. */
import { ShellError, UsageError } from "../errors.ts";
import { decodeEscapes } from "../grammar/escapes.ts";
import type { Builtin, Shell } from "../shell.ts";
import { assignByName, splitReference } from "../state/access.ts";
import { invalidName, parseOptions } from "./arguments.ts";
import { format } from "./format.ts";

function echo(shell: Shell, args: readonly string[]): void {
  let escapes = shell.options.xpg_echo;
  let ending = "\n";
  let index = 0;
  for (; args[index]?.[0] === "-" && /^-[neE]+$/.test(args[index]); index++) {
    for (const letter of args[index].slice(1)) {
      if (letter === "n") ending = "";
      else escapes = letter === "e";
    }
  }
  const words = index === 0 ? args : args.slice(index);
  if (!escapes) return shell.print((words.length === 1 ? words[0] : words.join(" ")) + ending);
  const decoded = words.map((word) => decodeEscapes(word, "echo"));
  const stop = decoded.findIndex(({ stopped }) => stopped);
  const texts = decoded.map(({ text }) => text);
  shell.print(stop < 0 ? texts.join(" ") + ending : texts.slice(0, stop + 1).join(" "));
}

function printf(shell: Shell, args: readonly string[]): number {
  const [options, operands] = parseOptions(args, "v:");
  const name = options.get("v");
  if (name !== undefined && splitReference(name) === undefined)
    throw new ShellError(invalidName(name).message, 2);
  if (operands.length === 0) throw new UsageError("");
  const { text, status } = format(shell, operands);
  if (name === undefined) shell.print(text);
  else assignByName(shell, name, text.includes("\0") ? text.slice(0, text.indexOf("\0")) : text);
  return status;
}

export const PRINTING_BUILTINS: readonly Builtin[] = [
  {
    name: "echo",
    usage: "[-neE] [argument ...]",
    help: "Prints the arguments and a newline. -n leaves out the newline, and -e decodes backslash escapes.",
    run: echo,
  },
  {
    name: "printf",
    usage: "[-v variable] format [argument ...]",
    help: "Prints the arguments as C's printf would, using the format again until none is left. %b decodes escapes, %q quotes, and %(format)T is a time.",
    run: printf,
  },
];
