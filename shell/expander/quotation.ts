/** `quote` and `quasiquote`, and the keywords that mean something only inside other forms. */
import { constant, type Node, operation } from "../compiler/core.ts";
import { expand, expandAll, isKeyword, listItems, malformed, SpecialForm } from "./expand.ts";
import type { Form } from "./forms.ts";
import { syntaxError } from "../runtime/syntax/errors.ts";
import { isInterpolation } from "../runtime/syntax/interpolation.ts";
import type { Scope } from "../runtime/syntax/scopes.ts";
import { stripSyntax } from "../runtime/syntax/strip.ts";
import { isIdentifier, unwrap } from "../runtime/syntax/syntax.ts";
import { arrayToList, listToArray } from "../runtime/values/lists.ts";
import { intern, NIL, Pair, Sym, type Value } from "../runtime/values/values.ts";

export const quotationForms = [
  new SpecialForm(
    "quote",
    (form) => constant(stripSyntax(soleArgument(form, "quote"))),
    (form) => syntaxError("quote", "bad syntax", form),
  ),
  new SpecialForm("quote-syntax", (form) => constant(soleArgument(form, "quote-syntax"))),
  new SpecialForm("quasiquote", (form) => quasi(soleArgument(form, "quasiquote"), 0, form)),
  ...["else", "=>", "_", "..."].map((name) => auxiliary(name, `bad use of '${name}' syntactic keyword`)),
  ...["unquote", "unquote-splicing"].map((name) =>
    auxiliary(name, "expression not valid outside of quasiquote"),
  ),
  ...["unsyntax", "unsyntax-splicing"].map((name) =>
    auxiliary(name, "expression not valid outside of quasisyntax"),
  ),
];

export function soleArgument(form: Form, who: string): Value {
  if (form.args.length !== 1) throw malformed(form, who, "bad syntax");
  return form.args[0];
}

function auxiliary(name: string, message: string): SpecialForm {
  const refuse = (form: Form) => {
    throw malformed(form, name, message);
  };
  return new SpecialForm(name, refuse, (form) => syntaxError(name, message, form, form));
}

/** The operands, if `form` is a list that starts with the keyword `name`. */
export function operandsOf(name: string, form: Value, scope: Scope): Value[] | undefined {
  const pair = unwrap(form);
  if (!(pair instanceof Pair) || !isIdentifier(pair.car) || !isKeyword(pair.car, name, scope))
    return undefined;
  return listItems(pair.cdr);
}

type Piece = { readonly node: Node; readonly spliced: boolean };

function quasi(template: Value, level: number, form: Form): Node {
  const { scope, position } = form;
  const datum = unwrap(template);
  if (Array.isArray(datum)) {
    const items = assemble(
      datum.flatMap((item) => pieces(item, level, form)),
      constant(NIL),
      form,
    );
    return items.kind === "constant"
      ? constant(listToArray(items.value)!)
      : operation("%list->vector", [items], position);
  }
  const found: Piece[] = [];
  for (let pair; (pair = unwrap(template)) instanceof Pair; template = pair.cdr) {
    if (level === 0 && isInterpolation(pair) && !holdsUnquote(pair))
      return assemble(found, expand(template, scope, position), form);
    const single = unwrap(pair.cdr) instanceof Pair && unwrap((unwrap(pair.cdr) as Pair).cdr) === NIL;
    const unquoted = single && operandsOf("unquote", pair, scope);
    if (unquoted && level === 0) return assemble(found, expand(unquoted[0], scope, position), form);
    const step = unquoted ? -1 : single && operandsOf("quasiquote", pair, scope) ? 1 : 0;
    if (step !== 0) return assemble(found, nested(pair, level + step, form), form);
    for (const piece of pieces(pair.car, level, form)) found.push(piece);
  }
  return assemble(found, constant(stripSyntax(template)), form);
}

/** An interpolated string in a quasiquoted list is filled in, unless an unquote in it shows that it is meant as code. */
function holdsUnquote(form: Value): boolean {
  const datum = unwrap(form);
  if (datum instanceof Sym) return datum.name === "unquote" || datum.name === "unquote-splicing";
  if (!(datum instanceof Pair) || unwrap(datum.car) === intern("quasiquote")) return false;
  return holdsUnquote(datum.car) || holdsUnquote(datum.cdr);
}

/** `(keyword . rest)`, where `rest` is at another level. */
function nested(pair: Pair, level: number, form: Form): Node {
  return assemble(
    [{ node: constant(stripSyntax(pair.car)), spliced: false }],
    quasi(pair.cdr, level, form),
    form,
  );
}

function pieces(item: Value, level: number, form: Form): Piece[] {
  const { scope, position } = form;
  const unquoted = operandsOf("unquote", item, scope);
  const operands = unquoted ?? operandsOf("unquote-splicing", item, scope);
  if (operands === undefined) return [{ node: quasi(item, level, form), spliced: false }];
  if (level > 0) return [{ node: nested(unwrap(item) as Pair, level - 1, form), spliced: false }];
  return expandAll(operands, scope, position).map((node) => ({ node, spliced: unquoted === undefined }));
}

function assemble(found: Piece[], tail: Node, { position }: Form): Node {
  while (found.length > 0) {
    const start = found.findLastIndex((piece) => piece.spliced !== found.at(-1)!.spliced) + 1;
    const { spliced } = found[start];
    const nodes = found.splice(start).map((piece) => piece.node);
    if (spliced) {
      const empty = tail.kind === "constant" && tail.value === NIL;
      tail = operation("%append", empty ? nodes : [...nodes, tail], position);
      continue;
    }
    if (tail.kind === "constant") {
      const fixed = nodes.splice(nodes.findLastIndex((node) => node.kind !== "constant") + 1);
      tail = constant(
        arrayToList(
          fixed.map((node) => (node as { value: Value }).value),
          tail.value,
        ),
      );
    }
    if (nodes.length > 0) tail = operation("cons*", [...nodes, tail], position);
  }
  return tail;
}
