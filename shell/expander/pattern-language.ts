/** Turns the patterns and templates that a macro is written with into the forms that runtime/syntax runs. */
import { isKeyword } from "./expand.ts";
import { syntaxError } from "../runtime/syntax/errors.ts";
import { ANY, BIND, DATUM, EACH, LITERAL, PAIR, type Pattern, VECTOR } from "../runtime/syntax/patterns.ts";
import { Mark, type Name, resolve, sameBinder, type Scope } from "../runtime/syntax/scopes.ts";
import { type Identifier, isIdentifier, Syntax, syntaxItems, unwrap } from "../runtime/syntax/syntax.ts";
import { AFTER_DOT, type Step, type Template, wholeTemplates } from "../runtime/syntax/templates.ts";
import { arrayToList } from "../runtime/values/lists.ts";
import { NIL, Pair, type Value } from "../runtime/values/values.ts";

export type EllipsisTest = (form: Value) => boolean;

/** The ellipsis is `...`, unless `with-ellipsis` or the form itself names another. */
export function ellipsisTest(start: Scope, custom?: Name): EllipsisTest {
  for (let scope: Scope | undefined = start; scope && !custom; scope = scope.parent) custom = scope.ellipsis;
  const own = custom;
  return (form) => {
    if (!isIdentifier(form)) return false;
    // A custom ellipsis applies only to code from the same macro use. Code that another macro wrote keeps `...`.
    if (own !== undefined && own.context?.mark === form.context?.mark) return sameBinder(form, own);
    if (form.datum.name !== "...") return isKeyword(form, "...", start);
    return resolve(form, start).kind === "global";
  };
}

export interface PatternVariable {
  readonly name: Identifier;
  readonly depth: number;
}

export function compilePattern(whole: Value, literals: Identifier[], isEllipsis: EllipsisTest, scope: Scope) {
  const variables: PatternVariable[] = [];
  const isLiteral = (form: Value) =>
    isIdentifier(form) && literals.some((literal) => sameBinder(literal, form));
  const repeats = (form: Value) => isEllipsis(form) && !isLiteral(form);

  function compile(form: Value, depth: number, mayRepeat = true): Pattern {
    const datum = unwrap(form);
    if (isIdentifier(form)) return identifier(form, depth);
    if (Array.isArray(datum)) return [VECTOR, compile(arrayToList(datum), depth)];
    if (!(datum instanceof Pair)) return [DATUM, datum];
    const next = unwrap(datum.cdr);
    if (!(mayRepeat && next instanceof Pair && repeats(next.car))) {
      return [PAIR, compile(datum.car, depth), compile(datum.cdr, depth, mayRepeat)];
    }
    const from = variables.length;
    const item = compile(datum.car, depth + 1);
    return [
      EACH,
      item,
      from,
      variables.length,
      syntaxItems(next.cdr).items.length,
      compile(next.cdr, depth, false),
    ];
  }

  function identifier(name: Identifier, depth: number): Pattern {
    if (isLiteral(name)) return [LITERAL, closeOver(name, scope)];
    if (isEllipsis(name)) throw syntaxError("syntax-case", "misplaced ellipsis", whole);
    if (isKeyword(name, "_", scope)) return [ANY];
    if (variables.some((other) => sameBinder(other.name, name))) {
      throw syntaxError("syntax-case", "duplicate pattern variable", whole);
    }
    return [BIND, variables.push({ name, depth }) - 1];
  }

  return { pattern: compile(whole, 0), variables };
}

/** An identifier that means, wherever it is looked up, what `name` means in `scope`. */
function closeOver(name: Identifier, scope: Scope): Identifier {
  return new Syntax(name.datum, undefined, new Mark().context(scope, name.context)) as Identifier;
}

/** Where a pattern variable's match is among a template's bindings, and how many ellipses it was under. */
export type FindVariable = (name: Identifier) => { index: number; depth: number } | undefined;

/** Compiles a template. `spare` returns an unused index in the bindings each time that it is called. */
export function compileTemplate(
  whole: Value,
  find: FindVariable,
  spare: () => number,
  isEllipsis: EllipsisTest,
): Template {
  /**
   * The slot that holds a variable's current item. A variable of depth n is repeated by the n innermost ellipses
   * around it.
   */
  function slotFor(index: number, depth: number, levels: Step[][]): number {
    if (depth > levels.length) throw syntaxError("syntax", "missing ellipsis", whole);
    for (const steps of levels.slice(levels.length - depth)) {
      let step = steps.find(([from]) => from === index);
      if (step === undefined) steps.push((step = [index, spare()]));
      index = step[1];
    }
    return index;
  }

  function compile(form: Value, levels: Step[][], repeats: EllipsisTest): Template {
    const datum = unwrap(form);
    if (isIdentifier(form)) {
      const variable = find(form);
      if (variable !== undefined) return [BIND, slotFor(variable.index, variable.depth, levels)];
      if (repeats(form)) throw syntaxError("syntax", "misplaced ellipsis", whole);
      return [LITERAL, form];
    }
    if (Array.isArray(datum)) return [VECTOR, compile(arrayToList(datum), levels, repeats)];
    if (!(datum instanceof Pair)) return [DATUM, datum === NIL ? NIL : withoutPosition(form)];
    let rest = unwrap(datum.cdr);
    if (repeats(datum.car) && rest instanceof Pair && unwrap(rest.cdr) === NIL)
      return compile(rest.car, levels, () => false);
    const own: Step[][] = [];
    let tail = datum.cdr;
    for (; rest instanceof Pair && repeats(rest.car); rest = unwrap((tail = rest.cdr))) own.push([]);
    const item = compile(datum.car, own.length > 0 ? [...levels, ...own] : levels, repeats);
    if (own.some((steps) => steps.length === 0)) throw syntaxError("syntax", "extra ellipsis", whole);
    let others = compile(tail, levels, repeats);
    if (isUnquotedTail(tail)) others = [AFTER_DOT, others];
    return own.length > 0 ? [EACH, item, own, others] : [PAIR, item, others];
  }

  const template = compile(whole, [], isEllipsis);
  wholeTemplates.add(template);
  return template;
}

function withoutPosition(form: Value): Value {
  if (!(form instanceof Syntax)) return form;
  const copy = new Syntax(form.datum, undefined);
  copy.spelling = form.spelling;
  copy.afterDot = form.afterDot;
  copy.joined = form.joined;
  return copy;
}

function isUnquotedTail(tail: Value): boolean {
  if (!(tail instanceof Syntax && tail.afterDot && tail.datum instanceof Pair)) return false;
  return isIdentifier(tail.datum.car) && tail.datum.car.datum.name.startsWith("unquote");
}
