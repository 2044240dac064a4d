/** Expressions: the expander's dispatch, and how it runs macros. */
import { call, constant, type Local, type Node } from "../compiler/core.ts";
import { argumentCounts } from "./declarations.ts";
import type { Form, Head, Meaning } from "./forms.ts";
import { observers } from "./hooks.ts";
import { call as callScheme, runAsyncs } from "../runtime/control/machine.ts";
import { findModule } from "../runtime/modules/registry.ts";
import { writeToString } from "../runtime/printer/printer.ts";
import { NO_MATCH, syntaxError } from "../runtime/syntax/errors.ts";
import { isInterpolation } from "../runtime/syntax/interpolation.ts";
import { journals } from "../runtime/syntax/journal.ts";
import { Macro } from "../runtime/syntax/macro.ts";
import { expansion, Mark, resolve, type Scope } from "../runtime/syntax/scopes.ts";
import { stripSyntax } from "../runtime/syntax/strip.ts";
import { type Identifier, isIdentifier, Syntax, unwrap } from "../runtime/syntax/syntax.ts";
import { applyRules, isRulesTransformer } from "../runtime/syntax/templates.ts";
import type { Position } from "../runtime/values/place.ts";
import { accepts } from "../runtime/values/procedures.ts";
import { Str } from "../runtime/values/string.ts";
import { intern, NIL, Pair, Sym, type Value } from "../runtime/values/values.ts";

/** A keyword that the expander knows itself. */
export class SpecialForm extends Macro {
  /** For `@` and `@@`: the form that a use stands for, and its scope. */
  referent: ((form: Form) => { inner: Value; scope: Scope }) | undefined = undefined;

  /** `malformed` is the message for a use that is not a proper list. */
  constructor(
    name: string,
    readonly expand: (form: Form) => Node,
    readonly malformed?: (form: Value) => unknown,
  ) {
    super(intern(name), undefined);
  }
}

/** What an identifier means. A top-level macro is given as a macro, and not as its variable. */
export function meaningOf(identifier: Identifier, scope: Scope): Meaning {
  const meaning = resolve(identifier, scope) as Meaning;
  observers.onReference?.(identifier, meaning, scope);
  if (meaning.kind !== "global") return meaning;
  const value = meaning.module.variable(meaning.name)?.peekForMacro();
  journals.current?.asked("meaning", meaning.module, meaning.name);
  if (!(value instanceof Macro)) return meaning;
  observers.onMacro?.(meaning);
  return { kind: "macro", macro: value };
}

/** Whether the programmer wrote `form`, and no macro did. */
export function isWritten(form: Value): boolean {
  if (!(form instanceof Syntax) || form.position === undefined) return false;
  const first = form.datum instanceof Pair ? form.datum.car : form;
  return !isIdentifier(first) || first.context === undefined;
}

/**
 * Expands `form` until it is no longer a macro use. `position` is the enclosing form's, for use if `form` has
 * none.
 */
export function expandHead(form: Value, scope: Scope, position: Position | undefined): Head {
  for (let from; ;) {
    // Expansion may never end, and Ctrl-C and time limits must still work.
    runAsyncs();
    if (form instanceof Syntax) position = form.position ?? position;
    const datum = unwrap(form);
    const first = datum instanceof Pair ? datum.car : form;
    const meaning = isIdentifier(first) ? meaningOf(first, scope) : referencedMacro(first, scope, position);
    if (meaning?.kind !== "macro" || meaning.macro instanceof SpecialForm)
      return { form, position, meaning, from };
    form = transform(meaning.macro, (from = form), scope, position);
    observers.onTransformed?.(from, form);
  }
}

/** The macro that an operator such as `(@ (ice-9 match) match)` names, if it names one. */
function referencedMacro(operator: Value, scope: Scope, position: Position | undefined): Meaning | undefined {
  const pair = unwrap(operator);
  if (!(pair instanceof Pair && isIdentifier(pair.car) && pair.car.datum.name[0] === "@")) return undefined;
  const meaning = meaningOf(pair.car, scope);
  if (meaning.kind !== "macro" || !(meaning.macro instanceof SpecialForm)) return undefined;
  const target = meaning.macro.referent?.(
    specialUse({ form: operator, position, meaning, isOperator: true }, scope),
  );
  const named = target && isIdentifier(target.inner) ? meaningOf(target.inner, target.scope) : undefined;
  return named?.kind === "macro" ? named : undefined;
}

export function transform(macro: Macro, form: Value, scope: Scope, position: Position | undefined): Value {
  const transformer = (macro.isParameter ? parameterValue(macro, scope) : macro).transformer!;
  const outer = expansion.use;
  expansion.use = { mark: new Mark(), scope, form, position };
  try {
    if (isRulesTransformer(transformer)) return applyRules(transformer.rules, transformer.scope, form);
    return callScheme(transformer, form instanceof Syntax ? form : new Syntax(form, position));
  } finally {
    expansion.use = outer;
  }
}

function parameterValue(parameter: Macro, start: Scope): Macro {
  for (let scope: Scope | undefined = start; scope !== undefined; scope = scope.parent) {
    const value = scope.parameters?.get(parameter);
    if (value !== undefined) return value;
  }
  return parameter;
}

export function expand(form: Value, scope: Scope, position: Position | undefined): Node {
  return expandExpression(expandHead(form, scope, position), scope);
}

export function expandAll(forms: readonly Value[], scope: Scope, position: Position | undefined): Node[] {
  return forms.map((form) => expand(form, scope, position));
}

export function expandExpression(head: Head, scope: Scope): Node {
  const node = nodeFor(head, scope);
  observers.onExpression?.(node, head, scope);
  return node;
}

function nodeFor(head: Head, scope: Scope): Node {
  const { form, position, meaning } = head;
  const datum = unwrap(form);
  if (datum instanceof Pair) {
    if (isInterpolation(datum)) return interpolation(datum, scope, position);
    if (meaning?.kind === "macro") return (meaning.macro as SpecialForm).expand(specialUse(head, scope));
    const args = listItems(datum.cdr);
    if (args === undefined) throw errorAt(position, false, NO_MATCH, form);
    if (meaning !== undefined && refusesCount(meaning, args.length))
      throw errorAt(position, unwrap(datum.car), "Wrong number of arguments", form);
    const callee = meaning
      ? variable(datum.car, meaning, scope, position)
      : expandExpression({ ...expandHead(datum.car, scope, position), isOperator: true }, scope);
    return call(callee, expandAll(args, scope, position), position);
  }
  if (meaning !== undefined) return variable(form, meaning, scope, position);
  if (datum === NIL) throw errorAt(position, false, "unexpected syntax", form);
  if (datum instanceof Sym) throw errorAt(position, false, "encountered raw symbol in macro output", form);
  return constant(stripSyntax(form));
}

/** Each value is checked by a call of its own, so that an error has the place of its expression. */
function interpolation(form: Pair, scope: Scope, position: Position | undefined): Node {
  const callTo = (name: string, args: Node[], place: Position | undefined) =>
    call(libraryReference("guile internal interpolation", name, place), args, place);
  const parts = listItems(form.cdr);
  if (parts === undefined) throw errorAt(position, false, NO_MATCH, form);
  const texts = parts.map((part) => {
    const node = expand(part, scope, position);
    if (unwrap(part) instanceof Str) return node;
    const source = constant(new Str(writeToString(stripSyntax(part, true))));
    return callTo("%spelled", [node, source], (part instanceof Syntax && part.position) || position);
  });
  return callTo("%interpolate", texts, position);
}

export function libraryReference(key: string, name: string, position: Position | undefined): Node {
  return { kind: "global", module: findModule(key)!, name: intern(name), position };
}

function refusesCount(meaning: Meaning, count: number): boolean {
  const holder =
    meaning.kind === "global"
      ? meaning.module.declared(meaning.name)
      : meaning.kind === "variable" && meaning.local;
  if (!holder || (argumentCounts.get(holder) ?? count) === count) return false;
  journals.current?.markUncacheable();
  // `module-define!` and `define-method` change a value without the expander's knowledge.
  const value = "peek" in holder ? holder.peek() : undefined;
  return !(typeof value === "function" && accepts(value, count));
}

export function specialUse({ form, position, meaning, from, isOperator = false }: Head, scope: Scope): Form {
  const pair = unwrap(form) as Pair;
  const args = listItems(pair.cdr);
  if (args !== undefined)
    return { whole: form, keyword: pair.car as Identifier, args, scope, position, from, isOperator };
  const special = (meaning as { macro: Macro }).macro as SpecialForm;
  throw special.malformed?.(form) ?? errorAt(position, false, NO_MATCH, form);
}

function variable(identifier: Value, meaning: Meaning, scope: Scope, outer: Position | undefined): Node {
  const position = (identifier as Identifier).position ?? outer;
  switch (meaning.kind) {
    case "global":
      return { kind: "global", module: meaning.module, name: meaning.name, position };
    case "variable":
      return { kind: "local", local: localIn(scope, meaning, identifier), position };
    case "pattern":
      throw errorAt(position, false, "reference to pattern variable outside syntax form", identifier);
    case "macro":
      throw (
        (meaning.macro as SpecialForm).malformed?.(identifier) ??
        errorAt(position, false, NO_MATCH, identifier)
      );
  }
}

export function localIn(scope: Scope, binding: { local: Local; phase: number }, identifier: Value): Local {
  if (binding.phase === scope.phase) return binding.local;
  throw syntaxError(false, "reference to identifier outside its scope", identifier);
}

/** The items of a proper list; `undefined` for anything else. */
export function listItems(form: Value | undefined): Value[] | undefined {
  if (form === undefined) return undefined;
  const items: Value[] = [];
  for (form = unwrap(form); form instanceof Pair; form = unwrap(form.cdr)) items.push(form.car);
  return form === NIL ? items : undefined;
}

/** Makes a syntax error. It uses `position` if the form has none of its own, as when a macro wrote it. */
export function errorAt(
  position: Position | undefined,
  who: Value | string,
  message: string,
  form: Value,
  subform?: Value,
) {
  return syntaxError(
    who,
    message,
    form instanceof Syntax && form.position ? form : new Syntax(unwrap(form), position),
    subform,
  );
}

/** The error for a special form that has the wrong shape. Guile names the keyword only with its own messages. */
export function malformed(form: Form, who: string | false = false, message = NO_MATCH, subform?: Value) {
  return errorAt(form.position, who, message, form.whole, subform);
}

/** Whether `form` is an identifier that means the auxiliary keyword `name`, such as `else`. */
export function isKeyword(form: Value | undefined, name: string, scope: Scope): boolean {
  if (form === undefined || !isIdentifier(form)) return false;
  const meaning = resolve(form, scope);
  if (meaning.kind !== "global") return false;
  journals.current?.asked("identity", meaning.module, meaning.name);
  const variable = meaning.module.declared(meaning.name);
  return variable === undefined ? meaning.name.name === name : variable.origin?.name === name;
}
