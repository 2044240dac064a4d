/** `lambda` and its kin. */
import { type Clause, constant, type Lambda, Local, type Node, plainClause } from "../compiler/core.ts";
import { expandBody } from "./bodies.ts";
import { errorAt, expand, listItems, malformed, SpecialForm } from "./expand.ts";
import { syntaxError } from "../runtime/syntax/errors.ts";
import { sameBinder, type Scope } from "../runtime/syntax/scopes.ts";
import { stripSyntax } from "../runtime/syntax/strip.ts";
import { type Identifier, isIdentifier, syntaxItems, unwrap } from "../runtime/syntax/syntax.ts";
import { arrayToList } from "../runtime/values/lists.ts";
import { Str } from "../runtime/values/string.ts";
import { Keyword, NIL, Pair, type Value } from "../runtime/values/values.ts";
import type { Form } from "./forms.ts";

export const procedureForms = [
  lambdaForm("lambda", false),
  lambdaForm("lambda*", true),
  caseLambdaForm("case-lambda", false),
  caseLambdaForm("case-lambda*", true),
];

function lambdaForm(name: string, extended: boolean): SpecialForm {
  const expander = (form: Form) => {
    if (form.args.length < 2) throw malformed(form, name, `bad ${name}`);
    return expandLambda(form.args[0], form.args.slice(1), extended, form);
  };
  return new SpecialForm(name, expander, (form) => syntaxError(name, `bad ${name}`, form));
}

function caseLambdaForm(name: string, extended: boolean): SpecialForm {
  return new SpecialForm(name, (form) => {
    const first = unwrap(form.args[0] ?? false);
    const clauses = form.args.slice(first instanceof Str ? 1 : 0).map((clause) => {
      const pair = unwrap(clause);
      const body = pair instanceof Pair ? listItems(pair.cdr) : undefined;
      if (!body?.length) throw malformed(form, name, `bad ${name}`);
      return expandLambda((pair as Pair).car, body, extended, form);
    });
    return {
      kind: "lambda",
      name: undefined,
      documentation:
        first instanceof Str ? first.text : clauses.find((one) => one.documentation)?.documentation,
      clauses: clauses.map((one) => one.clauses[0]),
      position: form.position,
    };
  });
}

export function expandLambda(formals: Value, body: Value[], extended: boolean, form: Form): Lambda {
  let documentation: string | undefined;
  const properties: Value[] = [];
  for (; body.length > 1; body = body.slice(1)) {
    const first = unwrap(body[0]);
    if (first instanceof Str) documentation ??= first.text;
    else if (!Array.isArray(first) || !first.every((item) => unwrap(item) instanceof Pair)) break;
    else for (const item of first) properties.push(stripSyntax(item));
  }
  return {
    kind: "lambda",
    name: undefined,
    documentation,
    properties: properties.length > 0 ? arrayToList(properties) : undefined,
    clauses: [(extended ? extendedClause : simpleClause)(formals, body, form)],
    position: form.position,
  };
}

export function bindVariable(name: Identifier, scope: Scope): Local {
  const local = new Local(name.datum.name);
  scope.bind(name, { kind: "variable", local, phase: scope.phase });
  return local;
}

/** Binds each name in `scope`, which must be new. Gives `undefined` if two are the same. */
export function bindVariables(names: readonly Identifier[], scope: Scope): Local[] | undefined {
  const locals: Local[] = [];
  for (const name of names) {
    if (scope.own(name.datum, name.context) !== undefined) return undefined;
    locals.push(bindVariable(name, scope));
  }
  return locals;
}

function simpleClause(formals: Value, body: Value[], form: Form): Clause {
  const { items, tail } = syntaxItems(formals);
  const hasRest = unwrap(tail) !== NIL;
  if (hasRest) items.push(tail);
  if (!items.every(isIdentifier))
    throw errorAt(form.position, "lambda", "invalid argument list", formals, formals);
  const scope = form.scope.extend();
  const locals = bindVariables(items, scope);
  if (!locals) throw errorAt(form.position, "lambda", "duplicate identifier in argument list", formals);
  const rest = hasRest ? locals.pop() : undefined;
  return plainClause(locals, rest, expandBody(body, scope, form));
}

interface Formal {
  readonly name: Identifier;
  readonly init?: Value;
  readonly keyword?: Keyword;
}

/** Each default is evaluated in the scope of the parameters before it, the rest list coming before the keywords. */
function extendedClause(formals: Value, body: Value[], form: Form): Clause {
  const { required, optional, keywords, rest, takesKeywords, allowOtherKeys } = parseFormals(formals, form);
  const names = [...required, ...optional, ...keywords].map(({ name }) => name).concat(rest ?? []);
  if (names.some((name, i) => names.findIndex((other) => sameBinder(name, other)) < i)) {
    throw errorAt(form.position, "lambda*", "duplicate identifier in argument list", formals);
  }
  let scope = form.scope;
  const next = (name: Identifier) => bindVariable(name, (scope = scope.extend()));
  const withDefault = (formal: Formal): { init: Node; local: Local } => ({
    init: formal.init === undefined ? constant(false) : expand(formal.init, scope, form.position),
    local: next(formal.name),
  });
  return {
    required: required.map(({ name }) => next(name)),
    optional: optional.map(withDefault),
    rest: rest && next(rest),
    keywords: keywords.map((formal) => ({
      ...withDefault(formal),
      keyword: formal.keyword ?? Keyword.of(formal.name.datum),
    })),
    takesKeywords,
    allowOtherKeys,
    body: expandBody(body, scope, form),
  };
}

const SECTIONS = ["required", "optional", "key", "allow-other-keys", "rest"];
const SECTION_WORDS = ["", "optional ", "keyword ", "keyword ", ""];

function parseFormals(formals: Value, form: Form) {
  const { items, tail } = syntaxItems(formals);
  if (unwrap(tail) !== NIL) items.push(Keyword.of("rest"), tail);
  const sections: (Formal[] | undefined)[] = [[]];
  let at = 0;
  const invalid = (item: Value) =>
    errorAt(form.position, "lambda*", `invalid ${SECTION_WORDS[at]}argument list`, formals, item);
  for (const item of items) {
    const datum = unwrap(item);
    if (datum instanceof Keyword) {
      const section = SECTIONS.indexOf(datum.symbol.name);
      if (section <= at || (section === 3 && at !== 2)) throw invalid(item);
      sections[(at = section)] = [];
      continue;
    }
    const parts = isIdentifier(item) ? [item] : (listItems(item) ?? []);
    const [name, init] = parts;
    const keyword = parts.length === 3 ? unwrap(parts[2]) : undefined;
    const fits = isIdentifier(item)
      ? at !== 3
      : parts.length === 2
        ? at === 1 || at === 2
        : at === 2 && keyword instanceof Keyword;
    if (!fits || !isIdentifier(name)) throw invalid(item);
    sections[at]!.push({ name, init, keyword: keyword as Keyword | undefined });
  }
  const [required = [], optional = [], keywords, others, rest] = sections;
  if (rest !== undefined && rest.length !== 1)
    throw errorAt(form.position, "lambda*", "invalid rest argument", formals);
  return {
    required,
    optional,
    keywords: keywords ?? [],
    rest: rest?.[0].name,
    takesKeywords: !!keywords,
    allowOtherKeys: !!others,
  };
}
