/** `alias`, `unalias` and `type`. */
import { forEach, splitDefinition, withOptions } from "./arguments.ts";
import { findBuiltin } from "./table.ts";
import { aliases, functions, variable } from "../commands/state.ts";
import { SH_BUILTINS } from "../grammar/parser.ts";
import { CommandError, printLine } from "../messages.ts";
import { valueNamed } from "../scheme.ts";
import { quoteWord } from "../../system/processes/quoting.ts";
import { candidatesFor, isProgram, pathFolders } from "../../system/processes/search-path.ts";

const KEYWORDS = "! { } case do done elif else esac fi for if then time until while".split(" ");

export function alias(args: readonly string[]): number {
  const [, definitions] = withOptions(args, "p");
  return forEach("alias", definitions.length > 0 ? definitions : [...aliases.keys()].sort(), (definition) => {
    const [name, value] = splitDefinition(definition);
    if (value === undefined) printLine(`alias ${name}=${quoteWord(aliasNamed(name))}`);
    else if (/[\s;&|<>()'"`\\$/=]/.test(name)) throw new CommandError(`${name}: not a name for an alias`);
    else aliases.set(name, value);
  });
}

export function unalias(args: readonly string[]): number {
  const [options, names] = withOptions(args, "a");
  if (options !== "") aliases.clear();
  return forEach("unalias", names, (name) => {
    aliasNamed(name);
    aliases.delete(name);
  });
}

export function type(args: readonly string[]): number {
  const [options, names] = withOptions(args, "a");
  return forEach("type", names, (name) => {
    const meanings = commandMeanings(name).concat(valueNamed(name) === undefined ? [] : "a Scheme name");
    if (meanings.length === 0) throw new CommandError(`${name}: not found`);
    for (const meaning of options === "" ? meanings.slice(0, 1) : meanings)
      printLine(`${name} is ${meaning}`);
  });
}

/** What `name` could be as a command, the one that counts first. */
export function commandMeanings(name: string): string[] {
  return [
    aliases.has(name) && `an alias for ${quoteWord(aliases.get(name)!)}`,
    KEYWORDS.includes(name) && "a shell keyword",
    functions.has(name) && "a shell function",
    (findBuiltin(name) !== undefined || SH_BUILTINS.includes(name)) && "a shell builtin",
    ...candidatesFor(name, pathFolders(variable("PATH"))).filter(isProgram),
  ].filter((meaning) => meaning !== false);
}

function aliasNamed(name: string): string {
  const value = aliases.get(name);
  if (value === undefined) throw new CommandError(`${name}: not found`);
  return value;
}
