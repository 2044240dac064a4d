/** What a name means as a command. */
import { isProgram } from "../../system/processes/search-path.ts";
import { RESERVED_WORDS } from "../grammar/parser.ts";
import { printFunction } from "../grammar/printing.ts";
import { candidates, hashTable } from "../processes/programs.ts";
import type { Shell } from "../shell.ts";
import { singleQuoted } from "../words/quoting.ts";

export interface Meaning {
  readonly kind: "alias" | "keyword" | "function" | "builtin" | "file";
  /** As `command -v` and `type` print it. */
  readonly brief: string;
  readonly sentence: string;
}

/** In the order that they are tried. Without `all`, a file is looked for only if nothing else is found. */
export function meaningsOf(shell: Shell, name: string, all: boolean, path?: string): Meaning[] {
  const meanings: Meaning[] = [];
  const add = (kind: Meaning["kind"], what: string, brief = name) =>
    meanings.push({ kind, brief, sentence: `${name} is ${what}` });
  const [alias, defined] = [shell.dialect.alias(name), shell.functions.get(name)];
  const [hosted, builtin] = [shell.host.findCommand?.(name), shell.builtins.get(name)];
  if (alias !== undefined)
    add(
      "alias",
      shell.host.scheme ? `an alias for ${singleQuoted(alias)}` : `aliased to \`${alias}'`,
      `alias ${name}=${singleQuoted(alias)}`,
    );
  if (RESERVED_WORDS.includes(name)) add("keyword", "a shell keyword");
  if (defined !== undefined) add("function", `a function\n${printFunction(name, defined.body)}`);
  if (hosted !== undefined) add("function", hosted.description);
  if (builtin !== undefined)
    add("builtin", `a ${builtin.special && shell.options.posix ? "special " : ""}shell builtin`);
  return all || meanings.length === 0 ? meanings.concat(filesNamed(shell, name, all, path)) : meanings;
}

export function filesNamed(shell: Shell, name: string, all: boolean, path?: string): Meaning[] {
  const hashed = all || path !== undefined ? undefined : hashTable(shell).get(name)?.path;
  if (hashed !== undefined)
    return [{ kind: "file", brief: hashed, sentence: `${name} is hashed (${hashed})` }];
  const files = candidates(shell, name, path).filter(isProgram);
  return files
    .slice(0, all ? undefined : 1)
    .map((file) => ({ kind: "file", brief: file, sentence: `${name} is ${file}` }));
}
