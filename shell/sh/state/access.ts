/** Reading and assigning variables, with all that their attributes imply. */
import { add } from "../arithmetic/integers.ts";
import { ShellError } from "../errors.ts";
import type { ArrayEntry, Shell } from "../shell.ts";
import { AssociativeArray, IndexedArray, type ShellArray } from "./arrays.ts";
import * as flag from "./variables.ts";
import type { Cell, Scalar, Stored, Variable } from "./variables.ts";

const { ASSOCIATIVE, COMPUTED, EXPORTED, INDEXED, INTEGER, NAMEREF, READONLY } = flag;
const CONVERTING = INTEGER | flag.LOWERCASE | flag.UPPERCASE | flag.CAPITALIZED;
const LONGEST_NAMEREF_CHAIN = 8;

/** A variable, or with a subscript that has yet to be evaluated, one of its elements. */
export interface Reference {
  readonly variable: Variable;
  readonly subscript?: string;
}

/** A subscript's value: a number for an indexed array, and a text for an associative one. */
export type Key = number | string;

/** Splits `name` or `name[subscript]`. Gives undefined for anything else. */
export function splitReference(text: string): [name: string, subscript: string | undefined] | undefined {
  const match = /^([A-Za-z_]\w*)(?:\[([^]+)\])?$/.exec(text);
  return match === null ? undefined : [match[1], match[2]];
}

/** Follows namerefs. One that has no value yet is its own target, and a circle of them has none. */
export function follow(shell: Shell, start: Variable): Reference | undefined {
  let variable = start;
  for (let steps = 0; variable.flags & NAMEREF && variable.value; steps++) {
    const [name, subscript] = splitReference(String(variable.value)) ?? [];
    if (name === undefined) break;
    if (steps === LONGEST_NAMEREF_CHAIN)
      return void shell.warn(`warning: ${start.cell.name}: circular name reference`);
    const cell = shell.variables.cell(name);
    // `local -n x=x` can only mean a variable outside the function.
    variable = cell.top === variable ? cell.global : cell.top;
    if (subscript !== undefined) return { variable, subscript };
  }
  return { variable };
}

/** The variable that a name stands for where a whole one is needed, as an array is. */
export function target(shell: Shell, { top }: Cell): Variable {
  if ((top.flags & NAMEREF) === 0) return top;
  const reference = follow(shell, top);
  if (reference === undefined) throw new ShellError("");
  if (reference.subscript !== undefined) throw new ShellError(`\`${top.value}': not a valid identifier`);
  return reference.variable;
}

/** What the name holds, a whole array included. */
export function storedIn(shell: Shell, { top }: Cell): Stored {
  if (top.flags < NAMEREF) return top.value;
  const reference = follow(shell, top);
  if (reference?.subscript === undefined) return reference?.variable.current;
  const stored = reference.variable.current;
  if (reference.subscript === "@" || reference.subscript === "*") return stored;
  return elementOf(shell, stored, keyFor(shell, stored, reference.subscript), top.cell.name);
}

/** `$name`, or undefined if it is not set. */
export function textIn(shell: Shell, cell: Cell): string | undefined {
  const { value, flags } = cell.top;
  return typeof value === "string" && flags < INDEXED ? value : textOf(storedIn(shell, cell));
}

export function textOf(stored: Stored): string | undefined {
  if (typeof stored !== "object") return stored === undefined ? undefined : `${stored}`;
  return stored instanceof IndexedArray ? stored.get(0) : stored.get("0");
}

export function getVariable(shell: Shell, name: string): string | undefined {
  return textIn(shell, shell.variables.cell(name));
}

/** A scalar is like an array that has only its first element. */
export function valuesOf(stored: Stored): readonly string[] {
  return typeof stored === "object" ? stored.values() : stored === undefined ? [] : [`${stored}`];
}

/** Evaluates a subscript that has come as text. */
export function keyFor(shell: Shell, array: Stored | Variable, subscript: string): Key {
  if (shell.options.assoc_expand_once && isAssociative(array) && !subscript.includes("\\")) return subscript;
  const text = /[$`"'\\]/.test(subscript) ? shell.evaluator.subscript(subscript) : subscript;
  return isAssociative(array) ? text : Number(shell.evaluator.arithmetic(text));
}

export function isAssociative(array: Stored | Variable): boolean {
  return array instanceof flag.Variable
    ? (array.flags & ASSOCIATIVE) !== 0
    : array instanceof AssociativeArray;
}

export function elementOf(shell: Shell, stored: Stored, key: Key, name: string): string | undefined {
  if (stored instanceof AssociativeArray) return stored.get(key as string);
  if (typeof key === "string") return undefined;
  const index = key < 0 && stored instanceof IndexedArray ? key + stored.end : key;
  if (index < 0) return void shell.warn(`${name}: bad array subscript`);
  return stored instanceof IndexedArray ? stored.get(index) : index === 0 ? textOf(stored) : undefined;
}

export function assign(shell: Shell, cell: Cell, value: Scalar, appends = false): void {
  const variable = cell.top;
  if (variable.flags === 0 && !appends && variable.epoch === shell.journal.epoch && !shell.options.allexport)
    variable.value = value;
  else assignTo(shell, variable, value, appends);
}

export function setVariable(shell: Shell, name: string, value: Scalar): void {
  assign(shell, shell.variables.cell(name), value);
}

/** Assigns to `name` or `name[subscript]`, as `read` and `printf -v` do. */
export function assignByName(shell: Shell, text: string, value: Scalar): void {
  const [name, subscript] = splitReference(text) ?? [];
  if (name === undefined) throw new ShellError(`\`${text}': not a valid identifier`);
  const cell = shell.variables.cell(name);
  if (subscript === undefined) assign(shell, cell, value);
  else assignSubscripted(shell, target(shell, cell), subscript, value);
}

export function assignSubscripted(
  shell: Shell,
  variable: Variable,
  subscript: string,
  value: Scalar,
  appends = false,
): void {
  if ((subscript === "@" || subscript === "*") && !isAssociative(variable))
    throw new ShellError(`${variable.cell.name}[${subscript}]: bad array subscript`);
  assignElement(shell, variable, keyFor(shell, variable, subscript), value, appends);
}

export function assignTo(shell: Shell, named: Variable, value: Scalar, appends = false): void {
  let variable = named;
  if (named.flags & NAMEREF) {
    const reference = follow(shell, named);
    if (reference === undefined) throw new ShellError("");
    variable = reference.variable;
    if (reference.subscript !== undefined)
      return assignSubscripted(shell, variable, reference.subscript, value, appends);
    if (variable.flags & NAMEREF && splitReference(`${value}`) === undefined)
      throw new ShellError(`\`${value}': not a valid identifier`);
  }
  const { flags } = variable;
  requireWritable(variable);
  if (flags & (INDEXED | ASSOCIATIVE))
    return assignElement(shell, variable, flags & INDEXED ? 0 : "0", value, appends);
  const converted = convert(
    shell,
    flags,
    value,
    appends ? (variable.current as Scalar | undefined) : undefined,
  );
  if (flags & COMPUTED) return variable.computation!.set?.(`${converted}`);
  if (shell.options.allexport) shell.variables.setFlags(variable, flags | EXPORTED);
  else shell.variables.touch(variable);
  variable.value = converted;
}

export function assignElement(
  shell: Shell,
  variable: Variable,
  key: Key,
  value: Scalar,
  appends = false,
): void {
  requireWritable(variable);
  if (variable.flags & COMPUTED) return variable.computation!.setElement?.(key, `${value}`);
  const array = writableArray(shell, variable);
  const index = typeof key === "number" && key < 0 ? key + (array as IndexedArray).end : key;
  if (typeof index === "number" && index > Number.MAX_SAFE_INTEGER)
    throw new ShellError(`${variable.cell.name}: an index above 2^53 is not supported`);
  if (index === "" || (typeof index === "number" && index < 0))
    throw new ShellError(`${variable.cell.name}[${key}]: bad array subscript`);
  const old = appends ? array.get(index as never) : undefined;
  array.set(index as never, `${convert(shell, variable.flags, value, old)}`);
}

/** `name=(...)`. The keys have been expanded, and those of an indexed array have yet to be evaluated. */
export function assignArray(
  shell: Shell,
  variable: Variable,
  entries: readonly ArrayEntry[],
  appends = false,
): void {
  requireWritable(variable);
  if (variable.flags & COMPUTED) return;
  const before = variable.value;
  if (!appends) {
    shell.variables.touch(variable);
    variable.value = undefined;
  }
  const array = writableArray(shell, variable);
  const skip = (key: string) => shell.warn(`${variable.cell.name}[${key}]: bad array subscript`);
  if (array instanceof IndexedArray) {
    let index = array.end;
    for (const entry of entries) {
      const key = entry.key === undefined ? index : Number(shell.evaluator.arithmetic(entry.key));
      if (key + array.end < 0) throw new ShellError(`[${entry.key}]=${entry.value}: bad array subscript`);
      index = key < 0 ? key + array.end : key;
      assignElement(shell, variable, index++, entry.value, entry.appends);
    }
  } else if (entries[0]?.key === undefined) {
    const texts = entries.map(({ key, value }) => (key === undefined ? value : `[${key}]=${value}`));
    for (let i = 0; i < texts.length; i += 2) {
      if (texts[i] === "") skip("");
      else assignElement(shell, variable, texts[i], texts[i + 1] ?? "");
    }
  } else {
    for (const { key, value, appends: adds } of entries) {
      if (key === undefined)
        shell.warn(`${variable.cell.name}: ${value}: must use subscript when assigning associative array`);
      else if (key === "") skip(key);
      else if (adds && !appends && before instanceof AssociativeArray)
        array.set(key, `${convert(shell, variable.flags, value, before.get(key))}`);
      else assignElement(shell, variable, key, value, adds);
    }
  }
}

/** Makes the variable an indexed array of `values`, which it takes for its own. */
export function assignList(shell: Shell, variable: Variable, values: string[]): void {
  requireWritable(variable);
  if (variable.flags >= ASSOCIATIVE || variable.flags & CONVERTING)
    return assignArray(
      shell,
      variable,
      values.map((value) => ({ value })),
    );
  shell.variables.setFlags(variable, variable.flags | INDEXED);
  variable.value = new IndexedArray(values, shell.journal.epoch);
}

/** The variable's array, made if need be, and copied first if a subshell must leave the original alone. */
export function writableArray(shell: Shell, variable: Variable): ShellArray {
  const { value, flags } = variable;
  const { epoch, active } = shell.journal;
  if (typeof value === "object" && (!active || value.epoch === epoch)) return value;
  shell.variables.setFlags(variable, (flags & ASSOCIATIVE ? flags : flags | INDEXED) & ~NAMEREF);
  if (typeof value === "object") return (variable.value = value.copy(epoch));
  const first = value === undefined ? [] : [`${value}`];
  return (variable.value =
    flags & ASSOCIATIVE
      ? new AssociativeArray(new Map(first.map((text) => ["0", text])), epoch)
      : new IndexedArray(first, epoch));
}

export function requireWritable({ flags, cell }: Variable): void {
  if (flags & READONLY) throw new ShellError(`${cell.name}: readonly variable`);
}

/** The value to store, after adding it to `old` and applying the attributes. */
function convert(shell: Shell, flags: number, value: Scalar, old: Scalar | undefined): Scalar {
  if (flags & INTEGER) {
    const number = (scalar: Scalar) =>
      typeof scalar === "string" ? shell.evaluator.arithmetic(scalar) : scalar;
    return old === undefined ? number(value) : add(number(old), number(value));
  }
  const joined = old === undefined ? value : `${old}${value}`;
  if ((flags & CONVERTING) === 0 || typeof joined !== "string") return joined;
  if (flags & flag.UPPERCASE) return joined.toUpperCase();
  return flags & flag.LOWERCASE
    ? joined.toLowerCase()
    : joined.toLowerCase().replace(/^./u, (first) => first.toUpperCase());
}
