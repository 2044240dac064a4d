/** `cd`, `pwd` and the stack of folders. */
import { O_CLOEXEC, open } from "../../../posix/descriptors.ts";
import { unlessFailing } from "../../../posix/errno.ts";
import { chdir, fchdir, fileType, getcwd, S_IFDIR, tryGetcwd, tryStat } from "../../../posix/files.ts";
import { hold, release } from "../../system/processes/held-descriptors.ts";
import { ShellError, UsageError } from "../errors.ts";
import { needOwnProcess } from "../processes/subshells.ts";
import type { Builtin, Shell } from "../shell.ts";
import { getVariable, setVariable } from "../state/access.ts";
import { abbreviated } from "../words/tilde.ts";
import { atMostOne, lastOf, parseOptions, printLines } from "./arguments.ts";

const O_PATH = 0o10000000;

const isFolder = (path: string) => fileType(tryStat(path)) === S_IFDIR;

function cd(shell: Shell, args: readonly string[]): void {
  const [options, operands] = parseOptions(args, "LPe");
  const given = atMostOne(operands);
  const variable = given === undefined ? "HOME" : given === "-" ? "OLDPWD" : undefined;
  const wanted = variable === undefined ? given : getVariable(shell, variable);
  if (wanted === undefined) throw new ShellError(`${variable} not set`);
  const found = variable === undefined ? foundElsewhere(shell, wanted) : undefined;
  changeDirectory(shell, found ?? wanted, isPhysical(shell, lastOf(options, "LP")));
  if (given === "-" || found !== undefined) shell.print(`${shell.directory}\n`);
}

function isPhysical({ options }: Shell, letter?: string): boolean {
  return letter === undefined ? options.physical : letter === "P";
}

/** By CDPATH, or by `cdable_vars`. */
function foundElsewhere(shell: Shell, name: string): string | undefined {
  if (/^\.{0,2}(?:\/|$)/.test(name)) return undefined;
  const folder = getVariable(shell, "CDPATH")
    ?.split(":")
    .find((one) => isFolder(`${one || "."}/${name}`));
  if (folder) return `${folder}/${name}`;
  return shell.options.cdable_vars && !isFolder(name) ? getVariable(shell, name) : undefined;
}

export function changeDirectory(shell: Shell, path: string, physical = shell.options.physical): void {
  rememberDirectory(shell);
  const old = getVariable(shell, "PWD") ?? shell.directory;
  const logical = physical ? undefined : tidied(path.startsWith("/") ? path : `${shell.directory}/${path}`);
  const arrived = logical !== undefined && unlessFailing(() => (chdir(logical), true));
  if (!arrived) chdir(path || ".");
  shell.directory = arrived ? logical : (tryGetcwd() ?? `${shell.directory}/${path}`);
  setVariable(shell, "OLDPWD", old);
  setVariable(shell, "PWD", shell.directory);
}

/** Without `.` and `..`. Undefined if a `..` follows what is no folder, lest a wrong name be tidied into a right one. */
function tidied(path: string): string | undefined {
  if (!path.startsWith("/")) return undefined;
  const kept: string[] = [];
  for (const name of path.split("/")) {
    if (name === ".." && !isFolder(`/${kept.join("/")}`)) return undefined;
    if (name === "..") kept.pop();
    else if (name !== "" && name !== ".") kept.push(name);
  }
  return `${/^\/\/(?!\/)/.test(path) ? "//" : "/"}${kept.join("/")}`;
}

/** A subshell comes back by a descriptor, since the folder may have been renamed meanwhile. */
function rememberDirectory(shell: Shell): void {
  if (shell.journal.active && !tryStat("./.")) needOwnProcess(shell);
  shell.journal.saveOnce("directory", () => {
    const { directory } = shell;
    const fd = hold(() => open(".", O_PATH | O_CLOEXEC));
    return () => {
      unlessFailing(() => fchdir(fd));
      release(fd);
      shell.directory = directory;
    };
  });
}

function pwd(shell: Shell, args: readonly string[]): void {
  const physical = isPhysical(shell, lastOf(parseOptions(args, "LP")[0], "LP"));
  shell.print(`${physical || !shell.directory.startsWith("/") ? getcwd() : shell.directory}\n`);
}

/** The current folder first. */
const wholeStack = ({ directory, directoryStack }: Shell) => [directory, ...directoryStack];

function setStack(shell: Shell, stack: readonly string[]): void {
  const before = shell.directoryStack;
  shell.journal.record(() => (shell.directoryStack = before));
  shell.directoryStack = stack;
}

/** Takes `+N` or `-N` out of the arguments, and gives the place in the stack that it means. */
function stackArguments(shell: Shell, args: readonly string[], letters: string) {
  const written = args.find((arg, i) => /^[-+]\d+$/.test(arg) && !args.slice(0, i).includes("--"));
  const [options, operands] = parseOptions(
    args.filter((arg) => arg !== written),
    letters,
  );
  const { length } = wholeStack(shell);
  const index =
    written === undefined ? undefined : written[0] === "+" ? Number(written) : length - 1 + Number(written);
  if (index !== undefined && (index < 0 || index >= length))
    throw new ShellError(`${written}: directory stack index out of range`);
  return { options, operands, index };
}

function pushd(shell: Shell, args: readonly string[]): void {
  const { options, operands, index } = stackArguments(shell, args, "n");
  const given = atMostOne(operands);
  const stack = wholeStack(shell);
  if (given !== undefined && options.has("n")) {
    setStack(shell, [given, ...shell.directoryStack]);
  } else if (given !== undefined) {
    cd(shell, ["--", given]);
    setStack(shell, stack);
  } else {
    if (index === undefined && stack.length < 2) throw new ShellError("no other directory");
    const [top, ...rest] =
      index === undefined
        ? [stack[1], stack[0], ...stack.slice(2)]
        : [...stack.slice(index), ...stack.slice(0, index)];
    if (!options.has("n")) changeDirectory(shell, top);
    setStack(shell, rest);
  }
  dirs(shell, []);
}

function popd(shell: Shell, args: readonly string[]): void {
  const { options, operands, index = 0 } = stackArguments(shell, args, "n");
  if (operands.length > 0) throw new UsageError(`${operands[0]}: invalid argument`);
  const [top] = shell.directoryStack;
  if (top === undefined) throw new ShellError("the stack of folders is empty");
  // It goes even if it cannot be entered, or it would block the way to the others.
  setStack(shell, shell.directoryStack.toSpliced(Math.max(0, index - 1), 1));
  if (index === 0 && !options.has("n")) changeDirectory(shell, top);
  dirs(shell, []);
}

function dirs(shell: Shell, args: readonly string[]): void {
  const { options, operands, index } = stackArguments(shell, args, "clpv");
  if (operands.length > 0) throw new UsageError(`${operands[0]}: invalid argument`);
  if (options.has("c")) return setStack(shell, []);
  const shown = wholeStack(shell)
    .map(
      (path, i) =>
        (options.has("v") ? `${`${i}`.padStart(2)}  ` : "") +
        (options.has("l") ? path : abbreviated(shell, path)),
    )
    .filter((_, i) => index === undefined || i === index);
  printLines(shell, options.has("p") || options.has("v") ? shown : [shown.join(" ")]);
}

export const DIRECTORY_BUILTINS: readonly Builtin[] = [
  {
    name: "cd",
    usage: "[-L|-P] [folder|-]",
    help: "Changes the working folder: to HOME by default, and to OLDPWD for -. It searches CDPATH. -P resolves symbolic links.",
    run: cd,
  },
  { name: "pwd", usage: "[-L|-P]", help: "Prints the working folder. -P resolves symbolic links.", run: pwd },
  {
    name: "pushd",
    usage: "[-n] [+N|-N|folder]",
    help: "Goes to the folder and remembers this one, or rotates the stack. Alone, it swaps the top two.",
    run: pushd,
  },
  {
    name: "popd",
    usage: "[-n] [+N|-N]",
    help: "Goes back to the last folder that pushd left, or drops the Nth.",
    run: popd,
  },
  {
    name: "dirs",
    usage: "[-clpv] [+N|-N]",
    help: "Shows the stack of folders: -l without ~, -p one to a line, -v numbered. -c empties it.",
    run: dirs,
  },
];
