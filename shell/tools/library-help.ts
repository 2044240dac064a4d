/** What the built-in library says of its own names. */
import { call } from "../runtime/control/machine.ts";
import { exportedVariable, libraryValue } from "../runtime/modules/registry.ts";
import type { Origin } from "../runtime/modules/variable.ts";
import { displayToString } from "../runtime/printer/printer.ts";
import { listToArray } from "../runtime/values/lists.ts";
import { Str } from "../runtime/values/string.ts";
import { intern, type Value } from "../runtime/values/values.ts";

export interface Help {
  /** The ways to call it, such as `(string-take s n)`. */
  readonly headings: readonly string[];
  readonly documentation: string | undefined;
}

/** `name` is what the program calls it. This loads the module that defines it. */
export function libraryHelp(name: string, origin: Origin): Help {
  return helpFor(name, exportedVariable(origin).get(), true);
}

export function helpFor(name: string, value: Value, isBuiltIn: boolean): Help {
  const describe = libraryValue("limpet help descriptions", "description");
  const [text, ...declared] = listToArray(call(describe, intern(name), value, isBuiltIn))!;
  const lines = text instanceof Str ? text.text.split("\n") : [];
  // A docstring may begin with headings of its own.
  const own: string[] = [];
  while (lines[0]?.startsWith(`(${name} `) && lines[0].endsWith(")")) own.push(lines.shift()!);
  return {
    headings: own.length > 0 ? own : declared.map((heading) => displayToString(heading)),
    documentation: lines.join("\n").trim() || undefined,
  };
}
