/** The forms that bind and assign variables. */
import {
  bind,
  call,
  conditional,
  lambda,
  Local,
  named,
  type Node,
  NOTHING,
  reference,
  sequence,
} from "../compiler/core.ts";
import { DefiningForm, expandBody, type Scanner } from "./bodies.ts";
import { argumentCounts, declare } from "./declarations.ts";
import {
  expand,
  expandAll,
  libraryReference,
  listItems,
  localIn,
  malformed,
  meaningOf,
  SpecialForm,
  transform,
} from "./expand.ts";
import type { Form } from "./forms.ts";
import { observers } from "./hooks.ts";
import { bindVariable, bindVariables, expandLambda } from "./procedures.ts";
import { syntaxError } from "../runtime/syntax/errors.ts";
import { variableTransformers } from "../runtime/syntax/macro.ts";
import { type Identifier, isIdentifier, unwrap } from "../runtime/syntax/syntax.ts";
import { Pair, type Value } from "../runtime/values/values.ts";

export const variableForms = [
  definitionForm("define", false),
  definitionForm("define*", true),
  new DefiningForm("define-inlinable", scanInlinable),
  bindingForm("let", expandLet),
  bindingForm("letrec", (form) => expandLetrec(form, "letrec")),
  bindingForm("letrec*", (form) => expandLetrec(form, "letrec*")),
  new SpecialForm("let*", expandLetStar),
  new SpecialForm("do", expandDo),
  bindingForm("set!", expandAssignment),
];

function bindingForm(name: string, expander: (form: Form) => Node): SpecialForm {
  return new SpecialForm(name, expander, (form) => syntaxError(name, `bad ${name}`, form));
}

function definitionForm(name: string, extended: boolean): DefiningForm {
  return new DefiningForm(name, (form, scanner) => {
    const [target = false, ...rest] = form.args;
    const header = unwrap(target);
    if (isIdentifier(target) && rest.length <= 1) {
      scanner.variable(
        target,
        () => (rest.length === 0 ? NOTHING : expand(rest[0], form.scope, form.position)),
        form,
      );
    } else if (header instanceof Pair && isIdentifier(header.car) && rest.length > 0) {
      scanner.variable(header.car, () => expandLambda(header.cdr, rest, extended, form), form);
    } else {
      throw malformed(form);
    }
  });
}

function scanInlinable(form: Form, scanner: Scanner): void {
  const [header, ...body] = form.args;
  const [name = false, ...parameters] = listItems(header) ?? [];
  if (!isIdentifier(name) || body.length === 0) throw malformed(form);
  scanner.variable(name, () => expandLambda((unwrap(header) as Pair).cdr, body, false, form), form);
  const meaning = meaningOf(name, form.scope);
  if (meaning.kind === "global") declare("fixCount", meaning.module, meaning.name, parameters.length);
  else if (meaning.kind === "variable") argumentCounts.set(meaning.local, parameters.length);
}

export interface Bindings {
  readonly names: Identifier[];
  /** What follows each name. */
  readonly values: Value[][];
}

/** `((name value) ...)`, where `longest` allows more than one value. */
export function parseBindings(form: Value | undefined, longest = 1): Bindings | undefined {
  const clauses = listItems(form);
  if (clauses === undefined) return undefined;
  const bindings: Bindings = { names: [], values: [] };
  for (const clause of clauses) {
    const parts = listItems(clause);
    if (!parts || parts.length < 2 || parts.length > longest + 1 || !isIdentifier(parts[0])) return undefined;
    bindings.names.push(parts[0]);
    bindings.values.push(parts.slice(1));
  }
  return bindings;
}

function expandInits({ names, values }: Bindings, { position }: Form, scope: Form["scope"]): Node[] {
  return values.map((value, i) => named(names[i].datum.name, expand(value[0], scope, position)));
}

function distinctLocals(names: Identifier[], scope: Form["scope"], form: Form, who: string): Local[] {
  const locals = bindVariables(names, scope);
  if (locals === undefined) throw malformed(form, who, "duplicate bound variable");
  locals.forEach((local, i) => observers.onBinding?.(local, names[i], form));
  return locals;
}

function expandLet(form: Form): Node {
  const { args } = form;
  const label = args.length > 0 && isIdentifier(args[0]) ? args[0] : undefined;
  const start = label === undefined ? 1 : 2;
  const bindings = parseBindings(args[start - 1]);
  if (bindings === undefined || args.length <= start) throw malformed(form, "let", "bad let");
  const inits = expandInits(bindings, form, form.scope);
  const outer = label === undefined ? form.scope : form.scope.extend();
  const self = label && bindVariable(label, outer);
  const scope = outer.extend();
  const locals = distinctLocals(bindings.names, scope, form, "let");
  const body = expandBody(args.slice(start), scope, form);
  return self === undefined ? bind(locals, inits, body) : loop(self, locals, inits, body, form);
}

function loop(self: Local, locals: Local[], inits: Node[], body: Node, { position }: Form): Node {
  const procedure = named(self.name, lambda(locals, body, position));
  return { kind: "letrec", locals: [self], inits: [procedure], body: call(reference(self), inits, position) };
}

function expandLetrec(form: Form, who: string): Node {
  const bindings = parseBindings(form.args[0]);
  if (bindings === undefined || form.args.length < 2) throw malformed(form, who, `bad ${who}`);
  const scope = form.scope.extend();
  const locals = distinctLocals(bindings.names, scope, form, who);
  const inits = expandInits(bindings, form, scope);
  return { kind: "letrec", locals, inits, body: expandBody(form.args.slice(1), scope, form) };
}

function expandLetStar(form: Form): Node {
  const bindings = parseBindings(form.args[0]);
  if (bindings === undefined || form.args.length < 2) throw malformed(form);
  let { scope } = form;
  const steps = bindings.names.map((name, i) => ({
    init: named(name.datum.name, expand(bindings.values[i][0], scope, form.position)),
    local: bindVariable(name, (scope = scope.extend())),
  }));
  steps.forEach(({ local }, i) => observers.onBinding?.(local, bindings.names[i], form));
  const body = expandBody(form.args.slice(1), scope, form);
  return steps.reduceRight((inner, { local, init }) => bind([local], [init], inner), body);
}

function expandDo(form: Form): Node {
  const { args, position } = form;
  const bindings = parseBindings(args[0], 2);
  const ending = listItems(args[1]);
  if (bindings === undefined || !ending?.length) throw malformed(form);
  const inits = expandInits(bindings, form, form.scope);
  const scope = form.scope.extend();
  const locals = distinctLocals(bindings.names, scope, form, "let");
  const [test, ...results] = expandAll(ending, scope, position);
  const commands = expandAll(args.slice(2), scope, position);
  const steps = bindings.values.map((value, i) => expand(value[1] ?? bindings.names[i], scope, position));
  const self = new Local("loop");
  const again = sequence([...commands, call(reference(self), steps, position)]);
  return loop(self, locals, inits, conditional(test, sequence(results), again), form);
}

function expandAssignment(form: Form): Node {
  const { args, scope, position } = form;
  if (args.length !== 2) throw malformed(form, "set!", "bad set!");
  const [target, source] = args;
  if (!isIdentifier(target)) return expandPlaceAssignment(form);
  const meaning = meaningOf(target, scope);
  switch (meaning.kind) {
    case "variable": {
      const local = localIn(scope, meaning, target);
      local.assigned = true;
      argumentCounts.delete(local);
      return { kind: "set-local", local, value: named(local.name, expand(source, scope, position)) };
    }
    case "global": {
      const { module, name } = meaning;
      if (module.sealed && module.declared(name) !== module.local(name))
        throw malformed(form, "set!", "cannot assign an imported variable", target);
      declare("assign", module, name);
      return {
        kind: "set-global",
        module,
        name,
        position,
        value: named(name.name, expand(source, scope, position)),
      };
    }
    case "macro": {
      const { transformer } = meaning.macro;
      if (transformer === undefined) throw malformed(form, "set!", "bad set!");
      if (!variableTransformers.has(transformer))
        throw malformed(form, "set!", "not a variable transformer", target);
      return expand(transform(meaning.macro, form.whole, scope, position), scope, position);
    }
    case "pattern":
      throw malformed(form, "set!", "bad set!");
  }
}

/** `(set! (@ module name) value)`, and SRFI 17's `(set! (procedure arg ...) value)`. */
function expandPlaceAssignment(form: Form): Node {
  const { args, scope, position } = form;
  const place = listItems(args[0]);
  if (!place?.length) throw malformed(form, "set!", "bad set!");
  const head = isIdentifier(place[0]) ? meaningOf(place[0], scope) : undefined;
  if (head?.kind === "macro" && head.macro instanceof SpecialForm && head.macro.referent) {
    const global = expand(args[0], scope, position);
    if (global.kind !== "global") throw malformed(form, "set!", "bad set!");
    return { ...global, kind: "set-global", value: expand(args[1], scope, position) };
  }
  const [procedure, ...operands] = expandAll([...place, args[1]], scope, position);
  return call(call(libraryReference("guile", "setter", position), [procedure], position), operands, position);
}
