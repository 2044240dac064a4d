/**
 * Sequences that may hold definitions: bodies and the top level. Both take two passes. The first finds the
 * definitions, expanding no more than the head of each form; the second expands the rest with all of them in scope.
 */
import { Local, named, type Node, NOTHING, sequence } from "../compiler/core.ts";
import { errorAt, expandExpression, expandHead, SpecialForm, specialUse } from "./expand.ts";
import { observers } from "./hooks.ts";
import type { Macro } from "../runtime/syntax/macro.ts";
import type { Scope } from "../runtime/syntax/scopes.ts";
import { type Identifier, unwrap } from "../runtime/syntax/syntax.ts";
import type { Position } from "../runtime/values/place.ts";
import { Pair, type Value } from "../runtime/values/values.ts";
import type { Form } from "./forms.ts";

/** Receives what the first pass finds in each form. */
export interface Scanner {
  /** The scope for the next form, given the one that it stands in. */
  scopeFor(scope: Scope): Scope;
  variable(name: Identifier, value: () => Node, form: Form): void;
  /** `source` makes the macro, for when the code is compiled ahead of time. */
  macro(name: Identifier, macro: Macro, source: Node, form: Form): void;
  expression(expand: () => Node): void;
  /** Forms that act while the file is being expanded, if they stand at top level. */
  early(scan: (scanner: Scanner) => void, alsoLater: boolean): void;
}

/**
 * A special form that may make definitions, such as `define` or `begin`. As an expression it is different, or an
 * error.
 */
export class DefiningForm extends SpecialForm {
  constructor(
    name: string,
    readonly scan: (form: Form, scanner: Scanner) => void,
    asExpression: (form: Form) => Node = misplacedDefinition,
  ) {
    super(name, asExpression);
  }
}

function misplacedDefinition({ whole, position }: Form): never {
  throw errorAt(
    position,
    false,
    "definition in expression context, where definitions are not allowed,",
    whole,
  );
}

export function scanForms(
  forms: readonly Value[],
  outer: Scope,
  position: Position | undefined,
  scanner: Scanner,
): void {
  for (const form of forms) {
    const scope = scanner.scopeFor(outer);
    const head = expandHead(form, scope, position);
    const { meaning } = head;
    if (
      meaning?.kind === "macro" &&
      meaning.macro instanceof DefiningForm &&
      unwrap(head.form) instanceof Pair
    ) {
      meaning.macro.scan(specialUse(head, scope), scanner);
    } else {
      // A later definition may change the meaning of the form's first name, so the second pass expands the head
      // again.
      const current = () => (meaning?.kind === "macro" ? head : expandHead(head.form, scope, head.position));
      scanner.expression(() => expandExpression(current(), scope));
    }
  }
}

class BodyScanner implements Scanner {
  readonly steps: { readonly local: Local | undefined; readonly expand: () => Node }[] = [];
  endsInExpression = false;
  empty = true;

  constructor(readonly scope: Scope) {}

  scopeFor(scope: Scope): Scope {
    return scope;
  }

  variable(name: Identifier, value: () => Node, form: Form): void {
    this.refuseSecond(name, form);
    const local = new Local(name.datum.name);
    observers.onBinding?.(local, name, form);
    this.scope.bind(name, { kind: "variable", local, phase: this.scope.phase });
    this.steps.push({ local, expand: () => named(local.name, value()) });
  }

  macro(name: Identifier, macro: Macro, _source: Node, form: Form): void {
    this.refuseSecond(name, form);
    this.scope.bind(name, { kind: "macro", macro });
  }

  expression(expand: () => Node): void {
    this.steps.push({ local: undefined, expand });
    this.endsInExpression = true;
    this.empty = false;
  }

  early(scan: (scanner: Scanner) => void, alsoLater: boolean): void {
    if (alsoLater) scan(this);
    else this.expression(() => NOTHING);
  }

  private refuseSecond(name: Identifier, { whole, position }: Form): void {
    this.endsInExpression = this.empty = false;
    if (this.scope.own(name.datum, name.context) === undefined) return;
    throw errorAt(position, false, "invalid or duplicate identifier in definition", whole);
  }
}

/** `owner` is the form that the body belongs to. */
export function expandBody(forms: readonly Value[], outer: Scope, { whole, position }: Form): Node {
  const scanner = new BodyScanner(outer.extend());
  scanForms(forms, scanner.scope, position, scanner);
  if (scanner.empty) throw errorAt(position, false, "empty body", whole);
  if (!scanner.endsInExpression) throw errorAt(position, false, "body should end with an expression", whole);
  const { steps } = scanner;
  const nodes = steps.map((step) => step.expand());
  const count = steps.findLastIndex((step) => step.local !== undefined) + 1;
  if (count === 0) return sequence(nodes);
  const locals = steps.slice(0, count).map((step) => step.local ?? new Local("_"));
  return { kind: "letrec", locals, inits: nodes.slice(0, count), body: sequence(nodes.slice(count)) };
}
