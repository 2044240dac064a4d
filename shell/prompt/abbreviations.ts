/** `abbr`, as in fish. */
import { forEach, parseOptions, printLines } from "../sh/builtins/arguments.ts";
import { ShellError, UsageError } from "../sh/errors.ts";
import type { Builtin } from "../sh/shell.ts";
import { quotedIfNeeded } from "../sh/words/quoting.ts";
import { promptState } from "./state.ts";

export const abbrBuiltin: Builtin = {
  name: "abbr",
  usage: "[[-a] name word ... | -e name ...]",
  help: "Has the editor replace a command's name with the words, as it is typed. -e erases one. Alone, it lists them.",
  run(shell, args) {
    const [options, operands] = parseOptions(args, "ae");
    const [name, ...words] = operands;
    const { abbreviations } = promptState;
    if (options.has("e"))
      return forEach(shell, "abbr", operands, (one) => {
        if (!abbreviations.delete(one)) throw new ShellError(`${one}: no such abbreviation`);
      });
    if (name === undefined)
      return printLines(
        shell,
        Array.from(abbreviations, (pair) => `abbr ${pair.map(quotedIfNeeded).join(" ")}`),
      );
    if (words.length === 0 || !/^\S+$/.test(name)) throw new UsageError("");
    abbreviations.set(name, words.join(" "));
  },
};
