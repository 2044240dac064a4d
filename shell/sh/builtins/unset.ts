/** `unset`. */
import { ShellError } from "../errors.ts";
import { setFunction } from "../execution/functions.ts";
import type { Builtin, Shell } from "../shell.ts";
import { follow, isAssociative, keyFor, splitReference, writableArray } from "../state/access.ts";
import { IndexedArray } from "../state/arrays.ts";
import { COMPUTED, READONLY, type Variable } from "../state/variables.ts";
import { forEach, invalidName, parseOptions } from "./arguments.ts";

export const UNSET: Builtin = {
  name: "unset",
  usage: "[-fvn] [name ...]",
  help: "Removes variables, elements of arrays or, with -f, functions. -n removes a nameref and not what it names.",
  special: true,
  run(shell, args) {
    const [options, names] = parseOptions(args, "fvn");
    if (options.has("f") && options.has("v"))
      throw new ShellError("cannot simultaneously unset a function and a variable");
    return forEach(shell, "unset", names, (text) => {
      const [name, written] = (options.has("f") ? undefined : splitReference(text)) ?? [];
      if (name === undefined && options.has("v")) throw invalidName(text);
      const top = name === undefined ? undefined : shell.variables.cell(name).top;
      if (top === undefined || (!top.exists && written === undefined && options.size === 0))
        return unsetFunction(shell, text);
      const { variable, subscript } = options.has("n")
        ? { variable: top, subscript: undefined }
        : (follow(shell, top) ?? { variable: top });
      if (variable.flags & READONLY)
        throw new ShellError(`${variable.cell.name}: cannot unset: readonly variable`);
      if ((written ?? subscript) === undefined) shell.variables.unset(variable, shell.options.localvar_unset);
      else unsetElement(shell, variable, (written ?? subscript)!);
    });
  },
};

function unsetFunction(shell: Shell, name: string): void {
  if ((shell.functions.get(name)?.flags ?? 0) & READONLY)
    throw new ShellError(`${name}: cannot unset: readonly function`);
  setFunction(shell, name, undefined);
}

function unsetElement(shell: Shell, variable: Variable, subscript: string): void {
  const { value, cell } = variable;
  if (value === undefined || variable.flags & COMPUTED) return;
  const everything = (subscript === "@" || subscript === "*") && !isAssociative(variable);
  const key = everything ? undefined : keyFor(shell, variable, subscript);
  if (typeof value !== "object") {
    if (key !== 0) throw new ShellError(`${cell.name}: not an array variable`);
    return shell.variables.unset(variable);
  }
  const array = writableArray(shell, variable);
  if (!(array instanceof IndexedArray)) return array.delete(key as string);
  if (key === undefined) return void (variable.value = new IndexedArray([], array.epoch));
  const index = (key as number) < 0 ? (key as number) + array.end : (key as number);
  if (index < 0) throw new ShellError(`[${subscript}]: bad array subscript`);
  array.delete(index);
}
