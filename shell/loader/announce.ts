/**
 * Looks through a file, before any of it runs, for the names that it defines or imports further down. Those hide
 * `(limpet)` in the whole file: a script's own `run` must never start a program, wherever it is defined.
 */
import { tryStat } from "../../posix/files.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import type { Module } from "../runtime/modules/module.ts";
import { Str } from "../runtime/string.ts";
import { stripSyntax } from "../runtime/syntax/strip.ts";
import { isIdentifier, type Syntax, syntaxItems, unwrap } from "../runtime/syntax/syntax.ts";
import { Keyword, Pair, type Value } from "../runtime/values.ts";
import { besideSource } from "./load-path.ts";
import { customize, parseImport } from "./module-headers.ts";
import { resolveInterface } from "./modules.ts";
import { SourceFile } from "./source-file.ts";

const DEFINER = /^def(ine|macro|un$|-)/;
const SPLICING = new Set(["begin", "eval-when", "when", "unless", "if"]);

/** The name at the head of a list. */
export function headOf(form: Value): string | undefined {
  const pair = unwrap(form);
  return pair instanceof Pair && isIdentifier(pair.car) ? pair.car.datum.name : undefined;
}

/** The getters, setters and accessors that a slot of `define-class` names. */
function slotProcedures(slot: Value): Value[] {
  return syntaxItems(slot).items.filter((_, at, items) => {
    const key = at > 0 && unwrap(items[at - 1]);
    return key instanceof Keyword && ["getter", "setter", "accessor"].includes(key.symbol.name);
  });
}

export function announce(forms: readonly Value[], module: Module): void {
  const imports: Value[] = [];
  const seen = new Set<string>();

  function name(form: Value | undefined): void {
    for (let pair; form !== undefined && (pair = unwrap(form)) instanceof Pair;) form = pair.car;
    if (form !== undefined && isIdentifier(form)) module.announced.add(form.datum);
  }

  function visitAll(all: readonly Value[]): void {
    for (const form of all) {
      const head = headOf(form);
      if (head === "define-module") return;
      if (head !== undefined) visit(head, form);
    }
  }

  function visit(head: string, form: Value): void {
    const args = syntaxItems(form).items.slice(1);
    const parts = (item: Value) => syntaxItems(item).items;
    if (args.length === 0) return;
    if (head === "define-record-type")
      args.forEach((arg, i) => (i < 3 ? name(arg) : parts(arg).slice(1).forEach(name)));
    else if (head === "define-values") [...parts(args[0]), syntaxItems(args[0]).tail].forEach(name);
    else if (head === "define-class") [args[0], ...args.slice(2).flatMap(slotProcedures)].forEach(name);
    else if (DEFINER.test(head)) name(args[0]);
    else if (SPLICING.has(head)) visitAll(args);
    else if (head === "cond-expand") for (const clause of args) visitAll(parts(clause));
    else if (head === "use-modules") imports.push(...args);
    else if (head === "load" || head === "include") visitFile(args[0]);
    else if (head === "set!" && isIdentifier(args[0]) && module.declared(args[0].datum)) name(args[0]);
  }

  function visitFile(operand: Value): void {
    const literal = unwrap(operand);
    if (!(literal instanceof Str) || module.fallback === undefined) return;
    const path = besideSource((operand as Syntax).position?.file, literal.text);
    // Reading a pipe would use it up.
    if (seen.has(path) || !tryStat(path)?.size) return;
    seen.add(path);
    visitAll(
      attempt(
        () => SourceFile.open(path).remaining(),
        () => [],
      ),
    );
  }

  visitAll(forms);
  if (imports.length === 0) return;
  // These are loaded ahead of their turn only if one of (limpet)'s macros is used above them.
  module.upcomingImport = (wanted) => {
    for (const spec of imports) {
      const find = () => {
        const parsed = parseImport(stripSyntax(spec));
        return parsed.renamer ? undefined : customize(resolveInterface(parsed.name), parsed).declared(wanted);
      };
      const variable = attempt(find, () => undefined);
      if (variable !== undefined) return variable;
    }
    return undefined;
  };
}
