/** Imports that nothing uses. A name counts as used wherever it occurs, since a macro may make code of any datum. */
import { customize, parseImport } from "../../loader/module-headers.ts";
import { headOf } from "../../loader/signs.ts";
import { keyOf } from "../../runtime/modules/registry.ts";
import { findInterface } from "../../runtime/modules/resolving.ts";
import { positionOf } from "../../runtime/syntax/errors.ts";
import { stripSyntax } from "../../runtime/syntax/strip.ts";
import { syntaxItems, unwrap } from "../../runtime/syntax/syntax.ts";
import { intern, Keyword, Pair, Sym, type Value } from "../../runtime/values/values.ts";
import type { ExpandedForm } from "./expansion.ts";
import type { Report } from "./findings.ts";

/** These change the reader, or the meaning of names that they do not export. */
const IMPORTED_FOR_EFFECT = /^(srfi srfi-(10|88)|oop goops|system vm coverage|ice-9 readline)$/;

/** `forms` are the file's own, and `all` those of every file that was expanded. */
export function checkImports(
  forms: readonly ExpandedForm[],
  all: readonly ExpandedForm[],
  report: Report,
): void {
  const specs = new Set(forms.flatMap(({ form }) => importSpecs(form)));
  const modules = new Set(forms.map(({ module }) => module));
  const names = symbolsIn(
    all.filter(({ module }) => modules.has(module)).map(({ form }) => form),
    specs,
  );
  for (const { publicInterface } of modules)
    for (const [name] of publicInterface?.entries() ?? []) names.add(name);
  if (["include", "include-ci", "include-from-path"].some((name) => names.has(intern(name)))) return;
  for (const spec of specs) {
    const parsed = parseImport(stripSyntax(spec));
    const face = findInterface(parsed.name);
    const key = keyOf(parsed.name);
    if (face === undefined || parsed.renamer || parsed.select?.length === 0 || IMPORTED_FOR_EFFECT.test(key))
      continue;
    if (face.uses.length > 0 || all.some((one) => one.module.publicInterface === face && mayHaveEffect(one)))
      continue;
    const offered = customize(face, parsed)
      .entries()
      .map(([name]) => name);
    const unused = offered.filter((name) => !names.has(name));
    if (unused.length === 0) continue;
    if (unused.length === offered.length) report("warning", positionOf(spec), `unused import (${key})`);
    else if (parsed.select)
      report(
        "warning",
        positionOf(spec),
        `unused import of ${unused.map(({ name }) => name).join(", ")} from (${key})`,
      );
  }
}

function mayHaveEffect({ form }: ExpandedForm): boolean {
  const head = headOf(form) ?? "";
  return head === "define-method" || !/^(def|use-modules$|export|re-export)/.test(head);
}

function importSpecs(form: Value): Value[] {
  const items = syntaxItems(form).items.slice(1);
  if (headOf(form) === "use-modules") return items;
  if (headOf(form) !== "define-module") return [];
  return items.filter((_, i) => i > 0 && unwrap(items[i - 1]) === Keyword.of("use-module"));
}

function symbolsIn(forms: readonly Value[], except: ReadonlySet<Value>): Set<Sym> {
  const symbols = new Set<Sym>();
  const seen = new Set(except);
  const pending = [...forms];
  for (let form; (form = pending.pop()) !== undefined;) {
    if (seen.has(form)) continue;
    seen.add(form);
    const datum = unwrap(form);
    if (datum instanceof Sym) symbols.add(datum);
    else if (datum instanceof Pair) pending.push(datum.car, datum.cdr);
    else if (Array.isArray(datum)) for (const item of datum) pending.push(item);
  }
  return symbols;
}
