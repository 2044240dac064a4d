/** `type`, `hash`, `alias`, `unalias` and `help`. */
import { isProgram } from "../../system/processes/search-path.ts";
import { ShellError, UsageError } from "../errors.ts";
import { isInternal } from "../execution/calls.ts";
import { candidates, hashTable } from "../processes/programs.ts";
import type { Builtin, Shell } from "../shell.ts";
import { wildcardsFor } from "../words/patterns.ts";
import { singleQuoted } from "../words/quoting.ts";
import { forEach, lastOf, parseOptions, printLines } from "./arguments.ts";
import { filesNamed, meaningsOf } from "./meanings.ts";

function type(shell: Shell, args: readonly string[]): number {
  const [options, names] = parseOptions(args, "afptP");
  const [all, style] = [options.has("a"), lastOf(options, "ptP")];
  return forEach(shell, "type", names, (name) => {
    const every = options.has("P")
      ? filesNamed(shell, name, all)
      : meaningsOf(shell, name, all || options.has("f"));
    const meanings = every
      .filter(({ kind }) => kind !== "function" || !options.has("f"))
      .slice(0, all ? undefined : 1);
    // A script that asks whether a program exists must not be answered by a name of the host's.
    const asksOfHost = meanings.length === 0 && style === undefined && shell.frames.length === 0;
    const other = asksOfHost ? shell.host.describeName?.(name) : undefined;
    if (other !== undefined) return shell.print(`${name} is ${other}\n`);
    if (meanings.length === 0 && style === undefined) throw new ShellError(`${name}: not found`);
    const shown = style === "p" ? meanings.filter(({ kind }) => kind === "file") : meanings;
    printLines(
      shell,
      shown.map(({ kind, brief, sentence }) => (style === "t" ? kind : style ? brief : sentence)),
    );
    return meanings.length > 0;
  });
}

function hash(shell: Shell, args: readonly string[]): number | void {
  const [options, names] = parseOptions(args, "lrp:dt");
  const table = hashTable(shell);
  if (options.has("r")) table.clear();
  if (names.length === 0) {
    if (options.has("r")) return;
    if (options.has("t") || options.has("d")) throw new ShellError("a name is needed");
    if (options.has("l"))
      return printLines(
        shell,
        Array.from(table, ([name, { path }]) => `builtin hash -p ${path} ${name}`),
      );
    const rows = Array.from(table.values(), ({ path, hits }) => `${`${hits}`.padStart(4)}\t${path}`);
    return printLines(shell, rows.length === 0 ? ["hash: hash table empty"] : ["hits\tcommand", ...rows]);
  }
  return forEach(shell, "hash", names, (name) => {
    const asks = options.has("t") || options.has("d");
    if (!asks && !options.has("p") && (name.includes("/") || isInternal(shell, name))) return;
    const path = asks ? table.get(name)?.path : (options.get("p") ?? candidates(shell, name).find(isProgram));
    if (path === undefined) throw new ShellError(`${name}: not found`);
    if (options.has("t")) shell.print(names.length > 1 ? `${name}\t${path}\n` : `${path}\n`);
    else if (asks) table.delete(name);
    else table.set(name, { path, hits: 0 });
  });
}

function alias(shell: Shell, args: readonly string[]): number {
  const [options, operands] = parseOptions(args, "p");
  const { aliases } = shell;
  const listed = operands.length === 0 || options.has("p") ? [...aliases.keys()].sort() : [];
  const show = (name: string) => {
    if (!aliases.has(name)) throw new ShellError(`${name}: not found`);
    shell.print(`alias ${name[0] === "-" ? "-- " : ""}${name}=${singleQuoted(aliases.get(name)!)}\n`);
  };
  listed.forEach(show);
  return forEach(shell, "alias", operands, (operand) => {
    const equals = operand.indexOf("=");
    if (equals < 1) return show(operand);
    const name = operand.slice(0, equals);
    if (/[\s/$`'"\\;&|<>()]/.test(name)) throw new ShellError(`\`${name}': invalid alias name`);
    aliases.set(name, operand.slice(equals + 1));
  });
}

function unalias(shell: Shell, args: readonly string[]): number | void {
  const [options, names] = parseOptions(args, "a");
  if (options.has("a")) return shell.aliases.clear();
  if (names.length === 0) throw new UsageError("");
  return forEach(shell, "unalias", names, (name) => {
    if (!shell.aliases.delete(name)) throw new ShellError(`${name}: not found`);
  });
}

function help(shell: Shell, args: readonly string[]): number | void {
  const [options, patterns] = parseOptions(args, "dms");
  const all = [...shell.builtins.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  const synopsis = ({ name, usage }: Builtin) => `${name} ${usage}`.trim();
  if (patterns.length === 0) return printLines(shell, all.map(synopsis));
  return forEach(shell, "help", patterns, (pattern) => {
    const found = all.filter(({ name }) => wildcardsFor(pattern, false, false).matches(name));
    if (found.length === 0) throw new ShellError(`no help topics match \`${pattern}'`);
    for (const one of found) {
      if (options.has("d")) shell.print(`${one.name} - ${one.help}\n`);
      else shell.print(`${one.name}: ${synopsis(one)}\n${options.has("s") ? "" : `    ${one.help}\n`}`);
    }
  });
}

export const NAME_BUILTINS: readonly Builtin[] = [
  {
    name: "type",
    usage: "[-afptP] name ...",
    help: "Says what each name is as a command: -a all its meanings, -t only the kind, -p only a file, -P always a file.",
    run: type,
  },
  {
    name: "hash",
    usage: "[-lr] [-p file] [-dt] [name ...]",
    help: "Remembers where programs are, or lists them. -r forgets all, -d forgets the names, and -t prints their files.",
    run: hash,
  },
  {
    name: "alias",
    usage: "[-p] [name[=text] ...]",
    help: "Defines or shows aliases. One holds from the next line on.",
    run: alias,
  },
  { name: "unalias", usage: "[-a] name ...", help: "Removes aliases, or with -a all of them.", run: unalias },
  {
    name: "help",
    usage: "[-ds] [pattern ...]",
    help: "Lists the builtins, or describes those that match.",
    run: help,
  },
];
