/** Compiling assignments: alone, in front of a command, and as the arguments of `declare`. */
import { ShellError } from "../errors.ts";
import { trace } from "./tracing.ts";
import type { ArrayLiteral, Assignment } from "../grammar/tree.ts";
import type { ArrayEntry, Shell } from "../shell.ts";
import { assign, assignArray, assignElement, isAssociative, target, textIn } from "../state/access.ts";
import { type Cell, EXPORTED, INTEGER, READONLY, type Scalar } from "../state/variables.ts";
import { hasBraces } from "../words/braces.ts";
import type { WordCompiler } from "../words/expansion.ts";
import { traced } from "../words/quoting.ts";

export function compileAssignment(words: WordCompiler, assignment: Assignment): () => void {
  const { shell } = words;
  const { name, subscript, appends, value } = assignment;
  const cell = shell.variables.cell(name);
  if ("items" in value) {
    const entries = compileArray(words, value);
    return () => {
      if (subscript !== undefined)
        throw new ShellError(`${name}[${subscript.text}]: cannot assign list to array member`);
      if (shell.options.xtrace) trace(shell, assignment.text);
      const variable = target(shell, cell);
      assignArray(shell, variable, entries(isAssociative(variable)), appends);
    };
  }
  const [first] = value.parts;
  const expand: () => Scalar =
    value.parts.length === 1 && first.kind === "arithmetic"
      ? words.arithmetic(first.expression)
      : words.text(value.parts, "colons");
  const key = subscript && words.key(subscript.parts);
  return () => {
    const result = expand();
    if (shell.options.xtrace) traceAssignment(shell, assignment, `${result}`);
    if (key === undefined) return assign(shell, cell, result, appends);
    if (subscript!.text === "") throw new ShellError(`${name}[]: bad array subscript`);
    const variable = target(shell, cell);
    assignElement(shell, variable, key(isAssociative(variable)), result, appends);
  };
}

/** The items of an associative array are not split. */
export function compileArray(
  words: WordCompiler,
  { items }: ArrayLiteral,
): (associative: boolean) => ArrayEntry[] {
  const compiled = items.map(({ key, appends, value }) => {
    let text: (() => string) | undefined;
    const whole = () => (text ??= words.text(value.parts, key ? "colons" : "start"))();
    if (key !== undefined) {
      const keyText = words.text(key.parts);
      return (entries: ArrayEntry[]) => void entries.push({ key: keyText(), appends, value: whole() });
    }
    const fields = words.list([value]);
    return (entries: ArrayEntry[], associative: boolean) => {
      if (associative && !hasBraces(value.parts)) entries.push({ value: whole() });
      else for (const field of fields()) entries.push({ value: field });
    };
  });
  return (associative) => {
    const entries: ArrayEntry[] = [];
    for (const add of compiled) add(entries, associative);
    return entries;
  };
}

export type Bindings = readonly (readonly [Cell, string])[];

/** Gives the values of the assignments in front of a command. Each sees those before it, and none is left in force. */
export function compileBindings(
  words: WordCompiler,
  assignments: readonly Assignment[],
): (() => Bindings) | undefined {
  if (assignments.length === 0) return undefined;
  const { shell } = words;
  const texts = assignments.map(({ value, text }) =>
    "items" in value ? () => text.slice(text.indexOf("=(") + 1) : words.text(value.parts, "colons"),
  );
  return () => {
    const bindings: [Cell, string][] = [];
    const { variables } = shell;
    const scope = variables.pushScope("temporary");
    assignments.forEach((assignment, i) => {
      const { name, subscript, appends } = assignment;
      const { cell, flags } = target(shell, variables.cell(name));
      const text = texts[i]();
      if (subscript !== undefined) return shell.warn(`\`${name}[${subscript.text}]': not a valid identifier`);
      if (flags & READONLY) return shell.warn(`${name}: readonly variable`);
      if (shell.options.xtrace) traceAssignment(shell, assignment, text);
      const old = appends ? (textIn(shell, cell) ?? "") : "";
      const value =
        appends && flags & INTEGER
          ? `${shell.evaluator.arithmetic(`${old || 0}+(${text || 0})`)}`
          : old + text;
      bindings.push([cell, value]);
      if (i + 1 < assignments.length) bindExported(shell, [[cell, value]]);
    });
    variables.popScopes(scope.depth);
    return bindings;
  };
}

/** In the innermost scope. */
export function bindExported({ variables }: Shell, bindings: Bindings): void {
  for (const [cell, value] of bindings) {
    const variable = variables.bind(cell, variables.scopes.at(-1)!);
    variables.setFlags(variable, EXPORTED);
    variable.value = value;
  }
}

function traceAssignment(shell: Shell, { name, subscript, appends }: Assignment, value: string): void {
  trace(
    shell,
    `${name}${subscript ? `[${subscript.text}]` : ""}${appends ? "+=" : "="}${value && traced(value)}`,
  );
}
