/** The forms that make and use modules. Each hands its clauses, as data, to a procedure of (guile modules). */
import { call, constant, type Node, operation } from "../compiler/core.ts";
import { DefiningForm, scanForms, type Scanner } from "./bodies.ts";
import { expand, libraryReference, listItems, malformed, SpecialForm } from "./expand.ts";
import type { Form } from "./forms.ts";
import { builtInInterface, findModule, isBuiltIn, keyOf } from "../runtime/modules/registry.ts";
import { resolveInterface, resolveModule } from "../runtime/modules/resolving.ts";
import { Scope } from "../runtime/syntax/scopes.ts";
import { stripSyntax, wrapDatum } from "../runtime/syntax/strip.ts";
import { isIdentifier, unwrap } from "../runtime/syntax/syntax.ts";
import { intern, Keyword, Sym, type Value } from "../runtime/values/values.ts";

const publicReference = new SpecialForm("@", (form) => expandReference(form, true));
const privateReference = new DefiningForm("@@", scanReference, (form) => expandReference(form, false));

publicReference.referent = (form) => referent(form, true);
privateReference.referent = (form) => referent(form, false);

export const moduleForms = [
  publicReference,
  privateReference,
  directive("define-module", "%define-module"),
  directive("use-modules", "%use-modules"),
  directive("export", "%export"),
  directive("export-syntax", "%export"),
  directive("export!", "%export!"),
  directive("re-export", "%re-export"),
  directive("re-export-syntax", "%re-export"),
];

function directive(keyword: string, procedure: string): DefiningForm {
  const asCall = (form: Form) =>
    call(
      libraryReference("guile modules", procedure, form.position),
      [clauseData(form.args, form)],
      form.position,
    );
  return new DefiningForm(
    keyword,
    (form, outer) => outer.early((scanner) => scanner.expression(() => asCall(form)), true),
    asCall,
  );
}

/** The clauses as data, except that what follows `#:renamer` is evaluated. */
function clauseData(items: Value[], form: Form): Node {
  const nodes = items.map((item, i) => {
    if (i > 0 && isRenamerKeyword(unwrap(items[i - 1]))) return expand(item, form.scope, form.position);
    const parts = listItems(item);
    return parts?.some((part) => isRenamerKeyword(unwrap(part)))
      ? clauseData(parts, form)
      : constant(stripSyntax(item));
  });
  return operation("list", nodes);
}

function isRenamerKeyword(datum: Value): boolean {
  return datum === Keyword.of("renamer") || datum === intern(":renamer");
}

/** The form that a reference stands for, and the scope to expand it in. `(@@ @@ module form)` takes any form. */
function referent(form: Form, isPublic: boolean): { inner: Value; scope: Scope } {
  const anyForm = !isPublic && unwrap(form.args[0] ?? false) === intern("@@");
  const args = form.args.slice(Number(anyForm));
  // Code within (guile) may call a core procedure as (@@ primitive name).
  const isPrimitive =
    unwrap(args[0] ?? false) === intern("primitive") && form.scope.module === findModule("guile");
  if (isPrimitive && !form.isOperator) throw malformed(form, false, "primitive not in operator position");
  const name = isPrimitive ? [intern("guile")] : listItems(args[0])?.map(unwrap);
  if (args.length !== 2 || !(anyForm || isIdentifier(args[1])) || !name?.every((part) => part instanceof Sym))
    throw malformed(form);
  const key = keyOf(name);
  const module = !isPublic
    ? resolveModule(name)
    : isBuiltIn(key)
      ? builtInInterface(key)
      : resolveInterface(name);
  return {
    inner: wrapDatum(stripSyntax(args[1]), undefined),
    scope: new Scope(module).extend(form.scope.phase),
  };
}

function expandReference(form: Form, isPublic: boolean): Node {
  const { inner, scope } = referent(form, isPublic);
  return expand(inner, scope, form.position);
}

function scanReference(form: Form, scanner: Scanner): void {
  const { inner, scope } = referent(form, false);
  scanForms([inner], scope, form.position, scanner);
}
