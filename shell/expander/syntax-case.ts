/** The forms that macros are written with. */
import {
  bind,
  conditional,
  constant,
  Local,
  type Node,
  operation,
  reference,
  withTemporary,
} from "../compiler/core.ts";
import { expandBody } from "./bodies.ts";
import { expand, expandAll, listItems, localIn, malformed, SpecialForm } from "./expand.ts";
import type { Meaning } from "./forms.ts";
import { compilePattern, compileTemplate, type EllipsisTest, ellipsisTest } from "./pattern-language.ts";
import { operandsOf, soleArgument } from "./quotation.ts";
import { writeToString } from "../runtime/printer/printer.ts";
import { ANY, PAIR } from "../runtime/syntax/patterns.ts";
import { Mark, resolve, sameBinder, type Scope } from "../runtime/syntax/scopes.ts";
import { stripSyntax } from "../runtime/syntax/strip.ts";
import { type Identifier, isIdentifier, Syntax, unwrap } from "../runtime/syntax/syntax.ts";
import { type Rule, rulesTransformer } from "../runtime/syntax/templates.ts";
import { arrayToList, list } from "../runtime/values/lists.ts";
import type { Position } from "../runtime/values/place.ts";
import { Str } from "../runtime/values/string.ts";
import { intern, Pair, type Value } from "../runtime/values/values.ts";
import type { Form } from "./forms.ts";

export const syntaxCaseForms = [
  new SpecialForm("syntax-rules", expandSyntaxRules),
  new SpecialForm("syntax-case", expandSyntaxCase),
  new SpecialForm("syntax", (form) =>
    expandTemplate(soleArgument(form, "syntax"), form.scope, form.position),
  ),
  new SpecialForm("quasisyntax", expandQuasisyntax),
  new SpecialForm("with-syntax", expandWithSyntax),
  new SpecialForm("with-ellipsis", (form) => {
    const [ellipsis = false, ...body] = form.args;
    if (!isIdentifier(ellipsis) || body.length === 0) throw malformed(form, "with-ellipsis", "bad syntax");
    const scope = form.scope.extend();
    scope.ellipsis = ellipsis;
    return expandBody(body, scope, form);
  }),
];

function expandSyntaxRules(form: Form): Node {
  const args = [...form.args];
  const custom = isIdentifier(args[0] ?? false) ? (args.shift() as Identifier) : undefined;
  const literals = listItems(args.shift());
  if (!literals?.every(isIdentifier)) throw malformed(form);
  const rules = args.map((rule) => listItems(rule) ?? rule);
  return makeRules(rules, literals, form, custom);
}

/** Each of `rules` is a pattern and a template, except that the first may be a docstring. */
export function makeRules(rules: Value[], literals: Identifier[], form: Form, custom?: Identifier): Node {
  const { scope } = form;
  const first = unwrap(rules[0] ?? false);
  const isCustom = ellipsisTest(scope, custom);
  const isEllipsis = (item: Value) =>
    isCustom(item) && !literals.some((one) => sameBinder(one, item as Identifier));
  const compiled = rules.slice(first instanceof Str ? 1 : 0).map((rule): Rule => {
    const head = Array.isArray(rule) && rule.length === 2 && unwrap(rule[0]);
    if (!(head instanceof Pair)) throw malformed(form);
    const { pattern, variables } = compilePattern(head.cdr, literals, isEllipsis, scope);
    let size = variables.length;
    const find = (name: Identifier) => {
      const index = variables.findIndex((variable) => sameBinder(variable.name, name));
      return index < 0 ? undefined : { index, depth: variables[index].depth };
    };
    return [[PAIR, [ANY], pattern], compileTemplate((rule as Value[])[1], find, () => size++, isEllipsis)];
  });
  if (!(first instanceof Str)) return constant(rulesTransformer(compiled, scope));
  const uses = rules.slice(1).map((rule) => {
    const operands = (unwrap((rule as Value[])[0]) as Pair).cdr;
    return writeToString(new Pair(intern("_"), stripSyntax(operands, true)));
  });
  return constant(rulesTransformer(compiled, scope, { documentation: first.text, uses }));
}

function expandSyntaxCase(form: Form): Node {
  const { args, scope, position } = form;
  const literals = listItems(args[1]);
  if (literals === undefined) throw malformed(form);
  const isEllipsis = ellipsisTest(scope);
  if (!literals.every(isIdentifier) || literals.some(isEllipsis))
    throw malformed(form, "syntax-case", "invalid literals list");
  return withTemporary(expand(args[0], scope, position), (subject) => {
    const clauses = args.slice(2).map((clause) => {
      const parts = listItems(clause);
      if (!parts || parts.length < 2 || parts.length > 3)
        throw malformed(form, "syntax-case", "invalid clause", clause);
      const match = new Match(parts[0], literals, isEllipsis, scope);
      const [output, fender] = expandAll(parts.slice(1), match.scope, position).reverse();
      return (otherwise: Node) => match.test(subject, output, otherwise, fender);
    });
    return clauses.reduceRight((otherwise, clause) => clause(otherwise), noMatch(subject, position));
  });
}

function noMatch(subject: Node, position: Position | undefined): Node {
  return operation("%no-match", [subject], position);
}

/**
 * A pattern, and the scope in which its variables are bound. At run time their matches are all kept in one vector.
 */
class Match {
  readonly scope: Scope;
  private readonly pattern: Value;
  private readonly matches = new Local("matches");

  constructor(source: Value, literals: Identifier[], isEllipsis: EllipsisTest, outer: Scope) {
    const { pattern, variables } = compilePattern(source, literals, isEllipsis, outer);
    this.pattern = pattern;
    this.scope = outer.extend();
    variables.forEach(({ name, depth }, index) => {
      this.scope.bind(name, { kind: "pattern", local: this.matches, phase: outer.phase, depth, index });
    });
  }

  test(subject: Node, output: Node, otherwise: Node, fender?: Node): Node {
    const matched = reference(this.matches);
    const test = fender === undefined ? matched : conditional(matched, fender, constant(false));
    return bind(
      [this.matches],
      [operation("%match", [constant(this.pattern), subject])],
      conditional(test, output, otherwise),
    );
  }
}

function expandTemplate(source: Value, scope: Scope, position: Position | undefined): Node {
  const bindings: Node[] = [];
  const indices = new Map<Meaning, number>();
  const find = (name: Identifier) => {
    const meaning = resolve(name, scope) as Meaning;
    if (meaning.kind !== "pattern") return undefined;
    if (!indices.has(meaning)) {
      const matches = reference(localIn(scope, meaning, name));
      indices.set(meaning, bindings.push(operation("%item", [matches, constant(meaning.index)])) - 1);
    }
    return { index: indices.get(meaning)!, depth: meaning.depth };
  };
  const template = compileTemplate(
    source,
    find,
    () => bindings.push(constant(false)) - 1,
    ellipsisTest(scope),
  );
  if (isIdentifier(source) && bindings.length === 1) return bindings[0];
  return operation("%fill", [constant(template), constant(scope), operation("vector", bindings)], position);
}

function expandWithSyntax(form: Form): Node {
  const clauses = listItems(form.args[0])?.map(listItems);
  if (!clauses?.every((clause) => clause?.length === 2) || form.args.length < 2) throw malformed(form);
  return withMatches(clauses as Value[][], form, (scope) => expandBody(form.args.slice(1), scope, form));
}

/** Each clause is a pattern and an expression. */
function withMatches(clauses: Value[][], { scope, position }: Form, body: (scope: Scope) => Node): Node {
  if (clauses.length === 0) return body(scope);
  const values = expandAll(
    clauses.map((clause) => clause[1]),
    scope,
    position,
  );
  const single = clauses.length === 1;
  const patterns = single ? clauses[0][0] : arrayToList(clauses.map((clause) => clause[0]));
  const match = new Match(patterns, [], ellipsisTest(scope), scope);
  return withTemporary(single ? values[0] : operation("list", values), (subject) =>
    match.test(subject, body(match.scope), noMatch(subject, position)),
  );
}

/** Rewrites `quasisyntax` as `with-syntax`, with a new pattern variable in place of each unquoted expression. */
function expandQuasisyntax(form: Form): Node {
  const { scope } = form;
  const clauses: Value[][] = [];
  const fresh = (name: string) => new Syntax(intern(name), undefined, new Mark().context(scope, undefined));
  const dots = fresh("...");

  function replace(expression: Value, spliced: boolean): Value[] {
    const variable = fresh("unsyntax");
    clauses.push([spliced ? list(variable, dots) : variable, expression]);
    return spliced ? [variable, dots] : [variable];
  }

  function walkItem(item: Value, level: number): Value[] {
    const unquoted = operandsOf("unsyntax", item, scope);
    const operands = unquoted ?? operandsOf("unsyntax-splicing", item, scope);
    if (operands === undefined) return [walk(item, level)];
    const pair = unwrap(item) as Pair;
    if (level > 0) return [new Pair(pair.car, walk(pair.cdr, level - 1))];
    return operands.flatMap((operand) => replace(operand, unquoted === undefined));
  }

  function walk(template: Value, level: number): Value {
    const datum = unwrap(template);
    if (Array.isArray(datum)) return datum.flatMap((item) => walkItem(item, level));
    if (!(datum instanceof Pair)) return template;
    if (operandsOf("unsyntax", datum, scope)?.length === 1) return walkItem(datum, level)[0];
    if (operandsOf("quasisyntax", datum, scope)?.length === 1)
      return new Pair(datum.car, walk(datum.cdr, level + 1));
    return arrayToList(walkItem(datum.car, level), walk(datum.cdr, level));
  }

  const template = walk(soleArgument(form, "quasisyntax"), 0);
  return withMatches(clauses, form, (inner) => expandTemplate(template, inner, form.position));
}
