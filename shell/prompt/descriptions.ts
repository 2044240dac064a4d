/** `,describe` and `,apropos`. */
import { valueNamed } from "./scheme.ts";
import { call } from "../runtime/control/machine.ts";
import { currentModule, type Module } from "../runtime/modules/module.ts";
import { libraryValue } from "../runtime/modules/registry.ts";
import { displayToString, writeToString } from "../runtime/printer/printer.ts";
import { Macro } from "../runtime/syntax/macro.ts";
import { listToArray } from "../runtime/values/lists.ts";
import { formatPosition } from "../runtime/values/place.ts";
import { signatureOf } from "../runtime/values/procedures.ts";
import { Str } from "../runtime/values/string.ts";
import { intern, type Value } from "../runtime/values/values.ts";
import { meaningsOf } from "../sh/builtins/meanings.ts";
import { ShellError } from "../sh/errors.ts";
import { Shell } from "../sh/shell.ts";

export function describeName(shell: Shell, name: string): string {
  const value = valueNamed(name);
  const lines = value === undefined ? [] : describeValue(name, value);
  for (const { sentence } of meaningsOf(shell, name, false).slice(0, 1))
    lines.push(`As a command, ${sentence.split("\n")[0]}.`);
  if (lines.length === 0) throw new ShellError(`${name} is not bound`);
  return lines.join("\n");
}

/** A line for each visible name that has `text` in it, with the module that it comes from. */
export function namesContaining(text: string): string[] {
  const homes = new Map<string, Module>();
  for (const module of visibleModules()) {
    for (const [{ name }] of module.entries())
      if (name.includes(text) && !homes.has(name)) homes.set(name, module);
  }
  return [...homes].map(([name, home]) => `${name.padEnd(39)} ${displayToString(home.nameList)}`).sort();
}

function visibleModules(): Module[] {
  const module = currentModule();
  return [module, ...module.uses, ...(module.fallback ? [module.fallback] : [])];
}

function describeValue(name: string, value: Value): string[] {
  const symbol = intern(name);
  const home = displayToString(visibleModules().find((module) => module.local(symbol))?.nameList ?? false);
  const builtIn = currentModule().variable(symbol)?.origin !== undefined;
  const describe = libraryValue("limpet help descriptions", "description");
  const [documentation, ...headings] = listToArray(call(describe, symbol, value, builtIn))!;
  const text = documentation instanceof Str ? [documentation.text] : [];
  const uses = headings.map((heading) => displayToString(heading));
  if (value instanceof Macro) return [...(uses.length > 0 ? uses : [name]), `  Syntax in ${home}.`, ...text];
  if (typeof value !== "function")
    return [`${name} is a variable in ${home}: ${writeToString(value)}`, ...text];
  const { position } = signatureOf(value);
  const place = position?.file === undefined ? "" : `, at ${formatPosition(position)}`;
  return [...uses, `  A procedure in ${home}${place}.`, ...text];
}
