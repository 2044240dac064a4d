/** The words that a specification of `complete` or `compgen` stands for. */
import { closeDatabase, lookUp } from "../../../posix/databases.ts";
import { unlessFailing } from "../../../posix/errno.ts";
import { fileType, readDirectory, S_IFDIR, tryStat } from "../../../posix/files.ts";
import { quoteWildcards } from "../../patterns/glob/wildcards.ts";
import { ShellError } from "../errors.ts";
import { callFunction } from "../execution/calls.ts";
import { Parser, RESERVED_WORDS } from "../grammar/parser.ts";
import { ParseError, Source } from "../grammar/source.ts";
import { isStopped, type Listed } from "../jobs/table.ts";
import { signalNames } from "../processes/signal-names.ts";
import type { Completion, Shell } from "../shell.ts";
import { getVariable, storedIn, valuesOf } from "../state/access.ts";
import { SET_OPTION_NAMES, SHOPT_OPTIONS } from "../state/options.ts";
import { ASSOCIATIVE, EXPORTED, INDEXED } from "../state/variables.ts";
import { WordCompiler } from "../words/expansion.ts";
import { matchingFiles, patternMatcher } from "../words/patterns.ts";
import { singleQuoted } from "../words/quoting.ts";
import { outputOf } from "../words/substitutions.ts";
import { homeOf } from "../words/tilde.ts";
import { readWholeFile } from "../../system/files/opening.ts";
import { isProgram, pathFolders } from "../../system/processes/search-path.ts";

type Action = (shell: Shell, word: string) => Iterable<string>;

const sorted = (names: Iterable<string>) => [...names].sort();
const isFolder = (path: string) => fileType(tryStat(path)) === S_IFDIR;

const variables =
  (flags: number): Action =>
  (shell) =>
    shell.variables
      .visible()
      .filter((one) => one.current !== undefined && (flags === 0 || one.flags & flags))
      .map(({ cell }) => cell.name);

const jobs =
  (test: (entry: Listed) => boolean): Action =>
  (shell) =>
    shell.jobs
      .all()
      .filter(test)
      .map(({ text }) => text.split(" ")[0]);

const database =
  (name: "user" | "group" | "service"): Action =>
  () => {
    const names = [];
    for (let entry; (entry = lookUp(name));) names.push(entry[0]);
    closeDatabase(name);
    return names;
  };

const files =
  (test: (path: string) => boolean): Action =>
  (shell, word) => {
    const shown = word.slice(0, word.lastIndexOf("/") + 1);
    const folder = shown.replace(/^~([^/]*)/, (all, user: string) => homeOf(shell, user) ?? all);
    const names = unlessFailing(() => readDirectory(folder || ".")) ?? [];
    const wanted = (name: string) =>
      (shown + name).startsWith(word) && (word !== shown || !/^\.\.?$/.test(name));
    return names.filter((name) => wanted(name) && test(folder + name)).map((name) => shown + name);
  };

function commands(shell: Shell, word: string): string[] {
  if (word.includes("/")) return [...files((path) => isFolder(path) || isProgram(path))(shell, word)];
  const programs = pathFolders(getVariable(shell, "PATH")).flatMap((folder) =>
    (unlessFailing(() => readDirectory(folder || ".")) ?? []).filter(
      (name) => name.startsWith(word) && isProgram(`${folder || "."}/${name}`),
    ),
  );
  return [
    ...sorted(shell.aliases.keys()),
    ...RESERVED_WORDS,
    ...sorted(shell.functions.keys()),
    ...sorted(shell.builtins.keys()),
    ...programs,
  ];
}

function hosts(shell: Shell): string[] {
  const text =
    unlessFailing(() => readWholeFile(getVariable(shell, "HOSTFILE") ?? "/etc/hosts").toString()) ?? "";
  return text.replace(/#.*|^\s*\d\S*/gm, "").match(/\S+/g) ?? [];
}

/** By name, each with its letter if it has one, in the order that their words are listed. */
export const ACTIONS: Readonly<Record<string, readonly [letter: string, Action]>> = {
  alias: ["a", ({ aliases }) => sorted(aliases.keys())],
  arrayvar: ["", variables(INDEXED | ASSOCIATIVE)],
  binding: ["", () => []],
  builtin: [
    "b",
    ({ builtins, disabledBuiltins }) => sorted([...builtins.keys(), ...disabledBuiltins.keys()]),
  ],
  disabled: ["", ({ disabledBuiltins }) => sorted(disabledBuiltins.keys())],
  enabled: ["", ({ builtins }) => sorted(builtins.keys())],
  export: ["e", variables(EXPORTED)],
  function: ["", ({ functions }) => sorted(functions.keys())],
  helptopic: ["", ({ builtins }) => sorted(builtins.keys())],
  hostname: ["", hosts],
  job: ["j", jobs(() => true)],
  keyword: ["k", () => RESERVED_WORDS],
  running: ["", jobs((entry) => !isStopped(entry))],
  setopt: ["", () => SET_OPTION_NAMES],
  shopt: ["", () => SHOPT_OPTIONS],
  signal: [
    "",
    () => ["EXIT", ...Array.from(signalNames().values(), (name) => `SIG${name}`), "DEBUG", "ERR", "RETURN"],
  ],
  stopped: ["", jobs(isStopped)],
  variable: ["v", variables(0)],
  command: ["c", commands],
  file: ["f", files(() => true)],
  user: ["u", database("user")],
  group: ["g", database("group")],
  service: ["s", database("service")],
  directory: ["d", files(isFolder)],
};

/** `context` is what a function or a command of the specification is given: the command, the word and the word before. */
export function completionWords(
  shell: Shell,
  { actions, options, values }: Completion,
  context: readonly [string, string, string],
): string[] {
  const [, word] = context;
  const matching = (words: Iterable<string>) => [...words].filter((one) => one.startsWith(word));
  // While bash completes, it takes the quotes off a file's name twice, and bash-completion quotes to suit that.
  const path = shell.completing === undefined ? word : unquoted(unquoted(word));
  const action = (name: string) =>
    name === "file" || name === "directory"
      ? [...ACTIONS[name][1](shell, path)]
      : matching(ACTIONS[name][1](shell, word));
  const { G: glob, W: list, F: name, C: command, X: filter, P: prefix = "", S: suffix = "" } = values;
  let words = Object.keys(ACTIONS).flatMap((one) => (actions.includes(one) ? action(one) : []));
  if (glob !== undefined) words = words.concat(matchingFiles(shell, glob) ?? []);
  if (list !== undefined) words = words.concat(matching(expandList(shell, list)));
  if (name !== undefined) words = words.concat(repliesOf(shell, name, context));
  if (command !== undefined) {
    const { text } = outputOf(shell, () =>
      shell.evaluator.runText(`${command} ${context.map(singleQuoted).join(" ")}`),
    );
    words = words.concat(text.split("\n").filter(Boolean));
  }
  if (filter) {
    const keeps = filter[0] === "!" && !(shell.options.extglob && filter[1] === "(");
    const pattern = filter
      .slice(Number(keeps))
      .replace(/\\.|&/g, (all) => (all === "&" ? quoteWildcards(word) : all));
    const matches = patternMatcher(shell);
    words = words.filter((one) => matches(one, pattern) === keeps);
  }
  words = words.map((one) => prefix + one + suffix);
  if (options.includes("plusdirs") || (words.length === 0 && options.includes("dirnames")))
    words = words.concat(action("directory"));
  return words.length === 0 && options.includes("default") ? action("file") : words;
}

function unquoted(text: string): string {
  return text.replace(/\\([^])|'([^']*)'?|"([^"]*)"?/g, "$1$2$3");
}

/** The list of `-W` is split at IFS and expanded, and never globbed. */
function expandList(shell: Shell, text: string): string[] {
  const { noglob } = shell.options;
  const ends = getVariable(shell, "IFS") ?? " \t\n";
  const source = new Source(text);
  const [reader, words] = [new Parser(source, shell.dialect).words, new WordCompiler(shell)];
  const fields: string[] = [];
  shell.options.noglob = true;
  try {
    for (; source.look() !== ""; source.at++) words.fields({ parts: reader.operand(ends, true) })(fields);
    return fields;
  } catch (thrown) {
    throw thrown instanceof ParseError ? new ShellError(thrown.message) : thrown;
  } finally {
    shell.options.noglob = noglob;
  }
}

function repliesOf(shell: Shell, name: string, context: readonly string[]): readonly string[] {
  const defined = shell.functions.get(name);
  if (defined === undefined) throw new ShellError(`function \`${name}' not found`);
  shell.status = callFunction(shell, defined, context);
  const cell = shell.variables.cell("COMPREPLY");
  const replies = valuesOf(storedIn(shell, cell));
  shell.variables.unset(cell.top);
  return replies;
}
