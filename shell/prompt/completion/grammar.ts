/** What `define-completion` declares of a command, and the reading of its clauses. docs/tasks/completion.md has their forms. */
import type { Candidate } from "../editor/language.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";
import { listToArray } from "../../runtime/values/lists.ts";
import { Str } from "../../runtime/values/string.ts";
import { isProcedure, Pair, type Procedure, Sym, type Value } from "../../runtime/values/values.ts";

const KINDS = ["files", "folders", "commands", "jobs"] as const;

/** One source of the values that a word may have. */
export type Choice = Candidate | Procedure | (typeof KINDS)[number];

export interface Option {
  readonly names: readonly string[];
  readonly description: string | undefined;
  /** Undefined if it takes no value. */
  readonly values: readonly Choice[] | undefined;
}

export interface Grammar {
  readonly description: string | undefined;
  readonly options: Option[];
  readonly computedOptions: Choice[];
  readonly arguments: (readonly Choice[])[];
  rest: readonly Choice[] | undefined;
  readonly commands: Map<string, Grammar>;
  /** For a subcommand that is not among `commands`. */
  otherCommand: Grammar | undefined;
}

export const declaredGrammars = new Map<string, Grammar>();

export function readGrammar(clauses: readonly Value[], description?: string): Grammar {
  const grammar: Grammar = {
    description,
    options: [],
    computedOptions: [],
    arguments: [],
    rest: undefined,
    commands: new Map(),
    otherCommand: undefined,
  };
  for (const clause of clauses) addClause(grammar, clause);
  return grammar;
}

function addClause(grammar: Grammar, clause: Value): void {
  if (isProcedure(clause)) {
    grammar.computedOptions.push(clause);
    grammar.rest = [clause];
    return;
  }
  const items = listToArray(clause) ?? refuse("clause", clause);
  const [head, ...parts] = items;
  if (!(head instanceof Sym)) {
    if (head instanceof Str) refuse("clause", clause);
    return items.forEach((item) => addClause(grammar, item));
  }
  const takeText = () => (parts[0] instanceof Str ? (parts.shift() as Str).text : undefined);
  const takeHelp = () => (parts[0] === false ? void parts.shift() : takeText());
  if (head.name === "option") {
    const names: string[] = [];
    while (parts[0] instanceof Str && /^-\S*$/.test(parts[0].text)) names.push(takeText()!);
    const description = takeHelp();
    if (names.length === 0 || parts.length > 1) refuse("clause", clause);
    grammar.options.push({
      names,
      description,
      values: parts.length > 0 ? readChoices(parts[0]) : undefined,
    });
  } else if (head.name === "command") {
    const name = takeText();
    if (name === undefined && !isSymbol(parts.shift(), "else")) refuse("clause", clause);
    const description = takeHelp();
    if (name === undefined) grammar.otherCommand = readGrammar(parts);
    else grammar.commands.set(name, readGrammar(parts, description));
  } else if (parts.length !== 1) refuse("clause", clause);
  else if (head.name === "options") grammar.computedOptions.push(...readChoices(parts[0]));
  else if (head.name === "argument") grammar.arguments.push(readChoices(parts[0]));
  else if (head.name === "arguments") grammar.rest = readChoices(parts[0]);
  else refuse("clause", clause);
}

export function readChoices(value: Value): Choice[] {
  if (isProcedure(value)) return [value];
  if (value === false || isSymbol(value, "none")) return [];
  if (value instanceof Sym) return [KINDS.find((kind) => kind === value.name) ?? refuse("values", value)];
  const items = listToArray(value) ?? refuse("values", value);
  return isSymbol(items[0], "or") ? items.slice(1).flatMap(readChoices) : items.map(readCandidate);
}

function readCandidate(item: Value): Candidate {
  const [name, rest] = item instanceof Pair ? [item.car, item.cdr] : [item, false];
  const help = rest instanceof Pair ? rest.car : rest;
  const text = name instanceof Str ? name.text : refuse("value", item);
  return {
    name: text,
    description: help instanceof Str ? help.text : undefined,
    open: /[/=:@]$/.test(text),
  };
}

function isSymbol(value: Value | undefined, name: string): boolean {
  return value instanceof Sym && value.name === name;
}

function refuse(what: string, value: Value): never {
  throw miscError(`Bad ${what}: ~S`, [value], "define-completion");
}
