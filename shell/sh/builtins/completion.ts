/** `complete`, `compgen` and `compopt`. */
import { ShellError, UsageError } from "../errors.ts";
import type { Builtin, Completion, Shell } from "../shell.ts";
import { quotedIfNeeded, singleQuoted } from "../words/quoting.ts";
import { forEach, parseOptions, printLines } from "./arguments.ts";
import { ACTIONS, completionWords } from "./completion-words.ts";

const OPTIONS = [
  "bashdefault",
  "default",
  "dirnames",
  "filenames",
  "noquote",
  "nosort",
  "nospace",
  "plusdirs",
];
const WITH_VALUES = "GWPSXCF";
/** These stand where a command's name would: for any other command, an empty line and the first word. */
const OCCASIONS = "DEI";

function knownOption(name: string): string {
  if (!OPTIONS.includes(name)) throw new ShellError(`${name}: invalid option name`, 2);
  return name;
}

function parseCompletion(args: readonly string[], more: string) {
  const completion = {
    actions: [] as string[],
    options: [] as string[],
    values: {} as Record<string, string>,
  };
  const [given, operands] = parseOptions(args, `abcdefgjksuvo:A:G:W:P:S:X:C:F:${more}`, (letter, value) => {
    const action = letter === "A" ? value : Object.keys(ACTIONS).find((name) => ACTIONS[name][0] === letter);
    if (action !== undefined && !Object.hasOwn(ACTIONS, action))
      throw new ShellError(`${action}: invalid action name`, 2);
    if (action !== undefined) completion.actions.push(action);
    else if (letter === "o") completion.options.push(knownOption(value));
    else if (WITH_VALUES.includes(letter)) completion.values[letter] = value;
  });
  return { completion, given, operands };
}

function describe(name: string, { actions, options, values }: Completion): string {
  const named = Object.keys(ACTIONS)
    .filter((action) => actions.includes(action))
    .sort();
  return [
    "complete",
    ...OPTIONS.filter((option) => options.includes(option)).map((option) => `-o ${option}`),
    ...named.flatMap((action) => (ACTIONS[action][0] ? `-${ACTIONS[action][0]}` : [])),
    ...named.flatMap((action) => (ACTIONS[action][0] ? [] : `-A ${action}`)),
    ...[...WITH_VALUES].flatMap((letter) =>
      values[letter] === undefined
        ? []
        : `-${letter} ${(letter === "F" ? quotedIfNeeded : singleQuoted)(values[letter])}`,
    ),
    quotedIfNeeded(name) || "''",
  ].join(" ");
}

function existing({ completions }: Shell, name: string): Completion {
  const completion = completions.get(name);
  if (completion === undefined) throw new ShellError(`${name}: no completion specification`);
  return completion;
}

function complete(shell: Shell, args: readonly string[]): number {
  const { completion, given, operands } = parseCompletion(args, `pr${OCCASIONS}`);
  const { completions } = shell;
  const occasion = [...OCCASIONS].find((letter) => given.has(letter));
  const names = occasion === undefined ? operands : [`-${occasion}`];
  const shows = given.has("p") || given.size + names.length === 0;
  if (names.length === 0 && !shows && !given.has("r")) throw new UsageError("");
  return forEach(shell, "complete", names.length > 0 ? names : [...completions.keys()], (name) => {
    if (shows) shell.print(`${describe(name, existing(shell, name))}\n`);
    else if (!given.has("r")) completions.set(name, completion);
    else if (existing(shell, name)) completions.delete(name);
  });
}

function compgen(shell: Shell, args: readonly string[]): number {
  const { completion, given, operands } = parseCompletion(args, "");
  const words = completionWords(shell, completion, ["compgen", operands[0] ?? "", ""]);
  printLines(shell, words);
  return Number(words.length === 0 && given.size > 0);
}

function compopt(shell: Shell, args: readonly string[]): number {
  const changes = new Map<string, boolean>();
  let rest = args;
  for (; /^[-+]o$/.test(rest[0] ?? ""); rest = rest.slice(2))
    changes.set(knownOption(rest[1]), rest[0] === "-o");
  const [given, operands] = parseOptions(rest, OCCASIONS);
  const names = [...Array.from(given.keys(), (letter) => `-${letter}`), ...operands];
  if (names.length === 0) {
    if (shell.completing === undefined) throw new ShellError("not currently executing completion function");
    for (const [option, on] of changes) shell.completing[on ? "add" : "delete"](option);
  }
  return forEach(shell, "compopt", names, (name) => {
    const completion = existing(shell, name);
    const options = OPTIONS.filter((option) => changes.get(option) ?? completion.options.includes(option));
    if (changes.size > 0) shell.completions.set(name, { ...completion, options });
    else
      shell.print(
        `compopt ${OPTIONS.map((option) => `${options.includes(option) ? "-" : "+"}o ${option}`).join(" ")} ${name}\n`,
      );
  });
}

const SPECIFICATION =
  "[-abcdefgjksuv] [-o option] [-A action] [-G pattern] [-W words] [-F function] [-C command] [-X filter] [-P prefix] [-S suffix]";

export const COMPLETION_BUILTINS: readonly Builtin[] = [
  {
    name: "complete",
    usage: `[-pr] [-DEI] ${SPECIFICATION} [name ...]`,
    help: "Records how the arguments of commands are to be completed. -p shows that, and -r removes it.",
    run: complete,
  },
  {
    name: "compgen",
    usage: `${SPECIFICATION} [word]`,
    help: "Prints the completions of the word.",
    run: compgen,
  },
  {
    name: "compopt",
    usage: "[-o|+o option] [-DEI] [name ...]",
    help: "Changes or shows the options that complete recorded.",
    run: compopt,
  },
];
