/** The forms that bind keywords, and those that act at expansion time. */
import { run } from "../compiler/compile.ts";
import { constant, type Node, NOTHING, operation } from "../compiler/core.ts";
import { DefiningForm, expandBody, scanForms, type Scanner } from "./bodies.ts";
import { expandBegin } from "./conditionals.ts";
import { errorAt, expand, listItems, malformed, meaningOf, SpecialForm } from "./expand.ts";
import { adaptExplicitRenaming } from "./explicit-renaming.ts";
import { observers } from "./hooks.ts";
import { makeRules } from "./syntax-case.ts";
import { parseBindings } from "./variables.ts";
import { writeToString } from "../runtime/printer/printer.ts";
import { syntaxError } from "../runtime/syntax/errors.ts";
import { journals } from "../runtime/syntax/journal.ts";
import { Macro } from "../runtime/syntax/macro.ts";
import type { Scope } from "../runtime/syntax/scopes.ts";
import { stripSyntax } from "../runtime/syntax/strip.ts";
import { type Identifier, isIdentifier, unwrap } from "../runtime/syntax/syntax.ts";
import { Str } from "../runtime/values/string.ts";
import { isProcedure, Pair, Sym, type Value } from "../runtime/values/values.ts";
import type { Form } from "./forms.ts";

export const keywordForms = [
  syntaxDefinition("define-syntax", false),
  syntaxDefinition("define-syntax-parameter", true),
  new DefiningForm("define-syntax-rule", scanRuleDefinition),
  localSyntax("let-syntax", false),
  localSyntax("letrec-syntax", true),
  new SpecialForm("syntax-parameterize", expandSyntaxParameterize),
  new DefiningForm("eval-when", scanEvalWhen, (form) =>
    situations(form).later ? expandBegin({ ...form, args: form.args.slice(1) }) : NOTHING,
  ),
  new SpecialForm("syntax-error", ({ args, whole, position, from = false }) => {
    const message = unwrap(args[0] ?? false);
    if (!(message instanceof Str)) throw syntaxError(false, "a syntax-error needs a message", whole);
    const irritants = args.slice(1).map((irritant) => writeToString(stripSyntax(irritant, true)));
    const use = unwrap(from);
    throw errorAt(
      position,
      use instanceof Pair && unwrap(use.car),
      [message.text, ...irritants].join(" "),
      from,
    );
  }),
];

function expandTransformer(source: Value, scope: Scope, { position }: Form): Node {
  return expand(adaptExplicitRenaming(source) ?? source, scope.extend(scope.phase + 1), position);
}

function makeMacro(name: Identifier, transformer: Node, isParameter = false): Macro {
  if (transformer.kind !== "constant") journals.current?.markUncacheable();
  const value =
    transformer.kind === "constant"
      ? transformer.value
      : run(observers.beforeRunning?.(transformer) ?? transformer);
  if (!isProcedure(value)) throw syntaxError(false, "nonprocedure transformer", value);
  return new Macro(name.datum, value, isParameter);
}

function define(
  name: Identifier,
  transformer: Node,
  isParameter: boolean,
  form: Form,
  scanner: Scanner,
): void {
  const source = operation("%macro", [constant(name.datum), transformer, constant(isParameter)]);
  scanner.macro(name, makeMacro(name, transformer, isParameter), source, form);
}

function syntaxDefinition(keyword: string, isParameter: boolean): DefiningForm {
  return new DefiningForm(keyword, (form, scanner) => {
    const [name, source] = form.args;
    if (form.args.length !== 2 || !isIdentifier(name)) throw malformed(form);
    define(name, expandTransformer(source, form.scope, form), isParameter, form, scanner);
  });
}

function scanRuleDefinition(form: Form, scanner: Scanner): void {
  const { args } = form;
  const header = unwrap(args[0] ?? false);
  const documented = args.length === 3 && unwrap(args[1]) instanceof Str;
  if (!(header instanceof Pair && isIdentifier(header.car) && (args.length === 2 || documented)))
    throw malformed(form);
  const rules = [...args.slice(1, -1), [header, args.at(-1)!]];
  define(header.car, makeRules(rules, [], form), false, form, scanner);
}

/**
 * `let-syntax` or `letrec-syntax`. Where definitions are allowed, those in its body join the enclosing body, as in
 * R6RS.
 */
function localSyntax(keyword: string, recursive: boolean): DefiningForm {
  const enter = (form: Form): Scope => {
    const bindings = parseBindings(form.args[0]);
    if (bindings === undefined || form.args.length < 2)
      throw malformed(form, false, "bad local syntax definition");
    const scope = form.scope.extend();
    bindings.names.forEach((name, i) => {
      if (scope.own(name.datum, name.context)) throw malformed(form, false, "duplicate bound keyword");
      const transformer = expandTransformer(bindings.values[i][0], recursive ? scope : form.scope, form);
      scope.bind(name, { kind: "macro", macro: makeMacro(name, transformer) });
    });
    return scope;
  };
  return new DefiningForm(
    keyword,
    (form, scanner) => scanForms(form.args.slice(1), enter(form), form.position, scanner),
    (form) => expandBody(form.args.slice(1), enter(form), form),
  );
}

function expandSyntaxParameterize(form: Form): Node {
  const bindings = parseBindings(form.args[0]);
  if (bindings === undefined || form.args.length < 2)
    throw malformed(form, "syntax-parameterize", "bad syntax");
  const scope = form.scope.extend();
  scope.parameters = new Map(
    bindings.names.map((name, i) => {
      const meaning = meaningOf(name, form.scope);
      if (meaning.kind !== "macro" || !meaning.macro.isParameter) {
        throw malformed(form, "syntax-parameterize", "invalid syntax parameter", name);
      }
      return [meaning.macro, makeMacro(name, expandTransformer(bindings.values[i][0], form.scope, form))];
    }),
  );
  return expandBody(form.args.slice(1), scope, form);
}

/**
 * Reads the situations of an `eval-when`. Limpet compiles and runs code in one process, so `load` counts as
 * `eval`.
 */
function situations(form: Form): { early: boolean; later: boolean } {
  const items = listItems(form.args[0]);
  if (items === undefined || form.args.length < 2) throw malformed(form);
  const names = items.map((item) => {
    const name = unwrap(item);
    if (name instanceof Sym && ["expand", "compile", "load", "eval"].includes(name.name)) return name.name;
    throw malformed(form, "eval-when", "invalid situation", item);
  });
  const later = names.includes("eval") || names.includes("load");
  return { early: names.includes("expand") || (later && names.includes("compile")), later };
}

function scanEvalWhen(form: Form, outer: Scanner): void {
  const { early, later } = situations(form);
  const scan = (scanner: Scanner) => scanForms(form.args.slice(1), form.scope, form.position, scanner);
  if (early) outer.early(scan, later);
  else if (later) scan(outer);
  else outer.expression(() => NOTHING);
}
