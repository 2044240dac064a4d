/** Finding what a parameter names, before any operator is applied. */
import { ShellError } from "../errors.ts";
import type { Parameter } from "../grammar/tree.ts";
import type { Shell } from "../shell.ts";
import * as access from "../state/access.ts";
import { optionLetters } from "../state/options.ts";
import { type Cell, NAMEREF } from "../state/variables.ts";
import type { OperandCompiler } from "./operands.ts";
import { joinList, List } from "./sinks.ts";

/** Undefined if the parameter is not set. */
export type Found = string | List | undefined;

export interface Subject {
  /** As an error shows it. */
  readonly label: string;
  /** The variable, unless it is a special or positional parameter. */
  readonly cell?: Cell;
  find(): Found;
  /** For `${x:=word}`. */
  assign?(value: string): void;
}

const SPECIAL: Readonly<Record<string, (shell: Shell) => Found>> = {
  "@": ({ args }) => new List(args, false),
  "*": ({ args }) => new List(args, true),
  "#": ({ args }) => `${args.length}`,
  "?": ({ status }) => `${status}`,
  $: ({ pid }) => `${pid}`,
  "!": ({ lastBackground }) => lastBackground?.toString(),
  "-": ({ options, interactive, input }) => optionLetters(options, interactive) + input,
};

export function compileSubject(words: OperandCompiler, { name, subscript }: Parameter): Subject {
  if (typeof subscript !== "object") return subjectFor(words.shell, name, subscript);
  return element(words.shell, name, subscript.text, words.key(subscript.parts));
}

/** The subject that `${!name}` leads to. */
export function indirectSubject(shell: Shell, pointer: Subject): Subject {
  const label = `!${pointer.label}`;
  const top = pointer.cell?.top;
  if (top !== undefined && top.flags & NAMEREF && top.value !== undefined && pointer.label === top.cell.name)
    return { label, find: () => `${top.value}` };
  const found = pointer.find();
  const text = found instanceof List ? (found.items.length > 0 ? joinList(shell, found) : undefined) : found;
  if (text === undefined) {
    if (top === undefined || top.exists) return { label, find: () => undefined };
    throw new ShellError(`${pointer.label}: invalid indirect expansion`);
  }
  const [name, subscript] = access.splitReference(text) ?? (/^(?:\d+|[@*#?$!-])$/.test(text) ? [text] : []);
  if (name === undefined) throw new ShellError(`${text}: invalid variable name`);
  return { ...subjectFor(shell, name, subscript), label };
}

function subjectFor(shell: Shell, name: string, subscript: string | undefined): Subject {
  if (Object.hasOwn(SPECIAL, name)) {
    const find = SPECIAL[name];
    return { label: `$${name}`, find: () => find(shell) };
  }
  if (/^\d/.test(name)) {
    const index = Number(name) - 1;
    return { label: `$${name}`, find: () => (index < 0 ? shell.name : shell.args[index]) };
  }
  const cell = shell.variables.cell(name);
  if (subscript === undefined)
    return {
      label: name,
      cell,
      find: () => access.textIn(shell, cell),
      assign: (value) => access.assign(shell, cell, value),
    };
  if (subscript === "@" || subscript === "*") {
    const find = () => new List(access.valuesOf(access.storedIn(shell, cell)), subscript === "*");
    return { label: `${name}[${subscript}]`, cell, find };
  }
  return element(shell, name, subscript, () => access.keyFor(shell, access.target(shell, cell), subscript));
}

function element(
  shell: Shell,
  name: string,
  written: string,
  key: (associative: boolean) => access.Key,
): Subject {
  const cell = shell.variables.cell(name);
  const isAssociative = () =>
    access.isAssociative(
      cell.top.flags & NAMEREF ? (access.follow(shell, cell.top)?.variable ?? cell.top) : cell.top,
    );
  return {
    label: `${name}[${written}]`,
    cell,
    find() {
      const found = key(isAssociative());
      return access.elementOf(shell, access.storedIn(shell, cell), found, name);
    },
    assign: (value) => access.assignElement(shell, access.target(shell, cell), key(isAssociative()), value),
  };
}
