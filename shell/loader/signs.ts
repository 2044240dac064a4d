/** Reads ahead in a file for the names that it will define, assign and import. Each such finding is called a sign. */
import { stripSyntax } from "../runtime/syntax/strip.ts";
import { isIdentifier, type Syntax, syntaxItems, unwrap } from "../runtime/syntax/syntax.ts";
import { Str } from "../runtime/values/string.ts";
import { Keyword, Pair, type Sym, type Value } from "../runtime/values/values.ts";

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

/**
 * A name that a form will define or assign, a module that it will import, or a file that it will load. It depends
 * on the text alone, and is Scheme data so that the cache can store it.
 */
export type Sign =
  | [kind: typeof DEFINED | typeof ASSIGNED, name: Sym]
  | [kind: typeof IMPORTED, spec: Value]
  | [kind: typeof LOADED, file: Str, from: Str | false];

export const DEFINED = 0;
const ASSIGNED = 1;
export const IMPORTED = 2;
export const LOADED = 3;

/** The signs in `forms`, up to the first that starts another module. */
export function survey(forms: readonly Value[], signs: Sign[] = []): Sign[] {
  for (const form of forms) {
    const head = headOf(form);
    if (head === "define-module") break;
    if (head !== undefined) surveyForm(head, syntaxItems(form).items.slice(1), signs);
  }
  return signs;
}

function surveyForm(head: string, args: Value[], signs: Sign[]): void {
  const parts = (item: Value) => syntaxItems(item).items;
  function name(form: Value): void {
    for (let pair; (pair = unwrap(form)) instanceof Pair;) form = pair.car;
    if (isIdentifier(form)) signs.push([DEFINED, form.datum]);
  }

  if (args.length === 0) return;
  const [first] = args;
  if (head === "define-record-type")
    args.forEach((arg, i) => (i < 3 ? name(arg) : parts(arg).slice(1).forEach(name)));
  else if (head === "define-values") [...parts(first), syntaxItems(first).tail].forEach(name);
  else if (head === "define-class") [first, ...args.slice(2).flatMap(slotProcedures)].forEach(name);
  else if (DEFINER.test(head)) name(first);
  else if (SPLICING.has(head)) survey(args, signs);
  else if (head === "cond-expand") for (const clause of args) survey(parts(clause), signs);
  else if (head === "use-modules") for (const spec of args) signs.push([IMPORTED, stripSyntax(spec, true)]);
  else if (head === "set!" && isIdentifier(first)) signs.push([ASSIGNED, first.datum]);
  else if (head === "load" || head === "include") {
    const file = unwrap(first);
    const from = (first as Syntax).position?.file;
    if (file instanceof Str) signs.push([LOADED, file, from !== undefined && new Str(from)]);
  }
}
