/** `getopts`. */
import { INTEGER, type Variable } from "../state/variables.ts";
import { UsageError } from "../errors.ts";
import { isName } from "../grammar/tree.ts";
import type { Builtin, Shell } from "../shell.ts";
import { getVariable, setVariable } from "../state/access.ts";
import { invalidName, withoutDashes } from "./arguments.ts";

/** For each OPTIND, since a function may have its own: the place reached within a word such as `-abc`. */
const places = new WeakMap<Variable, { readonly stored: string | number; readonly at: number } | undefined>();

export const GETOPTS: Builtin = {
  name: "getopts",
  usage: "letters name [argument ...]",
  help: "Puts the next option in the variable, its argument in OPTARG, and the place reached in OPTIND. It fails when none is left.",
  run(shell, args) {
    const [letters, name, ...given] = withoutDashes(args);
    if (name === undefined) throw new UsageError("");
    const { option, argument, status } = nextOption(shell, letters, given.length > 0 ? given : shell.args);
    if (argument === undefined) shell.variables.unset(shell.variables.cell("OPTARG").top, true);
    else setVariable(shell, "OPTARG", argument);
    if (!isName(name)) throw invalidName(name);
    setVariable(shell, name, option);
    return status;
  },
};

function nextOption(
  shell: Shell,
  letters: string,
  words: readonly string[],
): { option: string; argument?: string; status?: number } {
  const variable = shell.variables.cell("OPTIND").top;
  const before = places.get(variable);
  const index = Math.max(1, Number(getVariable(shell, "OPTIND")) || 1);
  const word = words[index - 1] ?? "";
  // The place within a cluster such as -abc holds only until the script sets OPTIND. So that even `OPTIND=1` can be
  // told from no change, the index is stored in the type that an assignment would not give: text for an integer.
  const resumes = before !== undefined && variable.value === before.stored && before.at < word.length;
  const at = resumes ? before.at : 1;
  const moveTo = (next: number, within?: number) => {
    setVariable(shell, "OPTIND", next);
    const stored = variable.flags & INTEGER ? `${next}` : next;
    variable.value = stored;
    shell.journal.record(() => places.set(variable, before));
    places.set(variable, within === undefined ? undefined : { stored, at: within });
  };
  if (word[0] !== "-" || word === "-" || word === "--") {
    moveTo(Math.min(index + Number(word === "--"), words.length + 1));
    return { option: "?", status: 1 };
  }
  const option = word[at];
  const rest = word.slice(at + 1);
  const place = option === ":" ? -1 : letters.indexOf(option);
  const takesArgument = place >= 0 && letters[place + 1] === ":";
  const argument = takesArgument ? rest || words[index] : undefined;
  if (rest !== "" && !takesArgument) moveTo(index, at + 1);
  else moveTo(index + (rest === "" && argument !== undefined ? 2 : 1));
  if (place >= 0 && (!takesArgument || argument !== undefined)) return { option, argument };
  if (letters[0] === ":") return { option: place < 0 ? "?" : ":", argument: option };
  if (getVariable(shell, "OPTERR") !== "0")
    shell.printError(
      `${shell.name}: ${place < 0 ? "illegal option" : "option requires an argument"} -- ${option}\n`,
    );
  return { option: "?" };
}
