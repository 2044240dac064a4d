/**
 * Looks through a file, before any of it runs, for the names that it defines or imports further down. Those hide
 * `(limpet)` in the whole file: a script's own `run` must never start a program, wherever it is defined.
 */
import { tryStat } from "../../posix/files.ts";
import { besideSource } from "./load-path.ts";
import { customize, parseImport } from "./module-headers.ts";
import { openSource } from "./opening.ts";
import { DEFINED, IMPORTED, LOADED, type Sign } from "./signs.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import type { Module } from "../runtime/modules/module.ts";
import { resolveInterface } from "../runtime/modules/resolving.ts";
import type { Value } from "../runtime/values/values.ts";

export function announce(signs: readonly Sign[], module: Module): void {
  const imports: Value[] = [];
  const seen = new Set<string>();

  function heed(sign: Sign): void {
    if (sign[0] === IMPORTED) imports.push(sign[1]);
    else if (sign[0] === LOADED) heedFile(besideSource(sign[2] ? sign[2].text : undefined, sign[1].text));
    else if (sign[0] === DEFINED || module.declared(sign[1])) module.announced.add(sign[1]);
  }

  function heedFile(path: string): void {
    // Skip anything with a size of 0, such as a pipe: reading ahead would consume its text.
    if (module.fallback === undefined || seen.has(path) || !tryStat(path)?.size) return;
    seen.add(path);
    attempt(
      () => openSource(path).signs(),
      () => [],
    ).forEach(heed);
  }

  signs.forEach(heed);
  if (imports.length === 0) return;
  // A later import is loaded early only if the file uses one of (limpet)'s macros above it, which it might hide.
  module.upcomingImport = (wanted) => {
    for (const spec of imports) {
      const find = () => {
        const parsed = parseImport(spec);
        return parsed.renamer ? undefined : customize(resolveInterface(parsed.name), parsed).declared(wanted);
      };
      const variable = attempt(find, () => undefined);
      if (variable !== undefined) return variable;
    }
    return undefined;
  };
}
