/** `set` and `shopt`. */
import { ShellError, UsageError } from "../errors.ts";
import type { Builtin, Shell } from "../shell.ts";
import {
  type OptionName,
  optionWithLetter,
  REFUSED_OPTIONS,
  SET_OPTION_NAMES,
  SHOPT_OPTIONS,
} from "../state/options.ts";
import { forEach, parseOptions, printLines } from "./arguments.ts";
import { listEverything } from "./declare.ts";

/** Sets an option of `set -o`, or with `isShopt` one of `shopt`. */
export function setNamedOption(shell: Shell, name: string, on: boolean, isShopt = false): void {
  const option = knownOption(name, isShopt);
  if (on && REFUSED_OPTIONS.test(name)) throw new ShellError(`${name}: this option is not supported`, 2);
  if (option === "login_shell") return;
  if (on && (name === "vi" || name === "emacs")) shell.setOption(name === "vi" ? "emacs" : "vi", false);
  if (on && name === "posix") shell.setOption("expand_aliases", true);
  shell.setOption(option, on);
}

function knownOption(name: string, isShopt: boolean): OptionName {
  const names: readonly string[] = isShopt ? SHOPT_OPTIONS : SET_OPTION_NAMES;
  if (names.includes(name)) return name as OptionName;
  throw isShopt
    ? new ShellError(`${name}: invalid shell option name`)
    : new ShellError(`${name}: invalid option name`, 2);
}

function describe({ options }: Shell, name: OptionName, asCommand: boolean, isShopt: boolean): string {
  const on = options[name];
  if (!asCommand) return `${name.padEnd(15)}\t${on ? "on" : "off"}`;
  return isShopt ? `shopt ${on ? "-s" : "-u"} ${name}` : `set ${on ? "-o" : "+o"} ${name}`;
}

function set(shell: Shell, args: readonly string[]): void {
  if (args.length === 0) return listEverything(shell);
  const changes: [name: string, on: boolean][] = [];
  let index = 0;
  let replaces = false;
  while (/^[-+]/.test(args[index] ?? "")) {
    const word = args[index++];
    const on = word[0] === "-";
    replaces = word === "--";
    if (word === "-") changes.push(["xtrace", false], ["verbose", false]);
    if (word === "-" || replaces) break;
    for (const letter of word.slice(1)) {
      const name =
        letter !== "o" ? optionWithLetter(letter) : /^[^-+]/.test(args[index] ?? "") ? args[index++] : "";
      if (name === undefined) throw new UsageError(`${word[0]}${letter}: invalid option`);
      changes.push([name, on]);
    }
  }
  for (const [name, on] of changes) {
    if (name !== "") setNamedOption(shell, name, on);
    else
      printLines(
        shell,
        SET_OPTION_NAMES.map((one) => describe(shell, one, !on, false)),
      );
  }
  if (replaces || index < args.length) shell.args = args.slice(index);
}

function shopt(shell: Shell, args: readonly string[]): number | void {
  const [options, names] = parseOptions(args, "supqo");
  const [sets, unsets, isShopt] = [options.has("s"), options.has("u"), !options.has("o")];
  if (sets && unsets) throw new ShellError("cannot set and unset shell options simultaneously");
  const show = (name: OptionName) =>
    options.has("q") || shell.print(`${describe(shell, name, options.has("p"), isShopt)}\n`);
  if (names.length === 0) {
    for (const name of isShopt ? SHOPT_OPTIONS : SET_OPTION_NAMES)
      if (shell.options[name] ? !unsets : !sets) show(name);
    return;
  }
  const status = forEach(shell, "shopt", names, (name) => {
    if (sets || unsets) return setNamedOption(shell, name, sets, isShopt);
    const option = knownOption(name, isShopt);
    show(option);
    return shell.options[option];
  });
  return Math.min(status, 1);
}

export const OPTION_BUILTINS: readonly Builtin[] = [
  {
    name: "set",
    usage: "[-abefhmnptuvxBCEHPT] [-o option] [--] [argument ...]",
    help: "Turns options on, or with + off, and sets the positional parameters. `set -o` lists the options, and `set` the variables.",
    special: true,
    run: set,
  },
  {
    name: "shopt",
    usage: "[-pqsu] [-o] [option ...]",
    help: "Turns bash's options on with -s or off with -u, or shows them. With -o, they are those of set.",
    run: shopt,
  },
];
