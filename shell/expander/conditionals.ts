/** The forms that choose and sequence. */
import {
  call,
  conditional,
  constant,
  lambda,
  Local,
  type Node,
  NOTHING,
  operation,
  reference,
  sequence,
  withTemporary,
} from "../compiler/core.ts";
import { DefiningForm, scanForms } from "./bodies.ts";
import {
  expand,
  expandAll,
  isKeyword,
  libraryReference,
  listItems,
  malformed,
  SpecialForm,
} from "./expand.ts";
import type { Form } from "./forms.ts";
import { stripSyntax } from "../runtime/syntax/strip.ts";
import type { Value } from "../runtime/values/values.ts";

export const conditionalForms = [
  new DefiningForm(
    "begin",
    ({ args, scope, position }, scanner) => scanForms(args, scope, position, scanner),
    expandBegin,
  ),
  new SpecialForm("if", (form) => {
    if (form.args.length < 2 || form.args.length > 3) throw malformed(form);
    const [test, consequent, alternative = NOTHING] = operands(form);
    return conditional(test, consequent, alternative);
  }),
  new SpecialForm("when", (form) => guarded(form, (test, body) => conditional(test, body, NOTHING))),
  new SpecialForm("unless", (form) => guarded(form, (test, body) => conditional(test, NOTHING, body))),
  new SpecialForm("and", (form) =>
    chain(form, true, (test, rest) => conditional(test, rest, constant(false))),
  ),
  new SpecialForm("or", (form) => chain(form, false, either)),
  new SpecialForm("cond", expandCond),
  new SpecialForm("case", expandCase),
];

function operands({ args, scope, position }: Form): Node[] {
  return expandAll(args, scope, position);
}

export function expandBegin(form: Form): Node {
  if (form.args.length === 0) throw malformed(form, false, "sequence of zero expressions");
  return sequence(operands(form));
}

function guarded(form: Form, make: (test: Node, body: Node) => Node): Node {
  if (form.args.length < 2) throw malformed(form);
  const [test, ...body] = operands(form);
  return make(test, sequence(body));
}

function chain(form: Form, identity: boolean, join: (test: Node, rest: Node) => Node): Node {
  if (form.args.length === 0) return constant(identity);
  return operands(form).reduceRight((rest, test) => join(test, rest));
}

function either(first: Node, second: Node): Node {
  return withTemporary(first, (value) => conditional(value, value, second));
}

/** An expanded clause, as a function of the node for the clauses after it. */
type Clause = (otherwise: Node) => Node;

function joinClauses(clauses: Clause[]): Node {
  return clauses.reduceRight((otherwise, clause) => clause(otherwise), NOTHING);
}

function expandCond(form: Form): Node {
  const { args, scope, position } = form;
  if (args.length === 0) throw malformed(form);
  return joinClauses(
    args.map((clause, i): Clause => {
      const parts = listItems(clause);
      if (!parts?.length) throw malformed(form, "cond", "invalid clause", clause);
      if (isKeyword(parts[0], "else", scope)) {
        if (i < args.length - 1) throw malformed(form, "cond", "else must be the last clause", clause);
        if (parts.length === 1) throw malformed(form, "cond", "invalid clause", clause);
        const body = sequence(expandAll(parts.slice(1), scope, position));
        return () => body;
      }
      const test = expand(parts[0], scope, position);
      if (parts.length === 1) return (otherwise) => either(test, otherwise);
      if (isKeyword(parts[1], "=>", scope)) {
        const receiver = expandReceiver(parts.slice(2), clause, form, "cond");
        return (otherwise) =>
          withTemporary(test, (value) => conditional(value, call(receiver, [value], position), otherwise));
      }
      if (isKeyword(parts[2], "=>", scope)) {
        const receiver = expandReceiver(parts.slice(3), clause, form, "cond");
        return guardedClause(test, expand(parts[1], scope, position), receiver, form);
      }
      const body = sequence(expandAll(parts.slice(1), scope, position));
      return (otherwise) => conditional(test, body, otherwise);
    }),
  );
}

function expandReceiver(parts: Value[], clause: Value, form: Form, who: string): Node {
  if (parts.length !== 1) throw malformed(form, who, "wrong number of receiver expressions", clause);
  return expand(parts[0], form.scope, form.position);
}

/** SRFI 61's `(generator guard => receiver)`. */
function guardedClause(generator: Node, guard: Node, receiver: Node, { position }: Form): Clause {
  const values = new Local("values");
  const apply = (procedure: Node) =>
    call(libraryReference("guile", "apply", position), [procedure, reference(values)], position);
  return (otherwise) => {
    const consumer = lambda([], conditional(apply(guard), apply(receiver), otherwise), position, values);
    return call(
      libraryReference("guile", "call-with-values", position),
      [lambda([], generator), consumer],
      position,
    );
  };
}

function expandCase(form: Form): Node {
  const { args, scope, position } = form;
  if (args.length < 2) throw malformed(form);
  const clauseFor = (key: Node, clause: Value, last: boolean): Clause => {
    const parts = listItems(clause) ?? [];
    const isElse = isKeyword(parts[0], "else", scope);
    const labels = listItems(parts[0]);
    if (parts.length < 2 || !(isElse || labels)) throw malformed(form, "case", "invalid clause", clause);
    if (isElse && !last) throw malformed(form, "case", "else must be the last clause", clause);
    const body = isKeyword(parts[1], "=>", scope)
      ? call(expandReceiver(parts.slice(2), clause, form, "case"), [key], position)
      : sequence(expandAll(parts.slice(1), scope, position));
    if (isElse) return () => body;
    const test = operation("%one-of", [key, ...labels!.map((label) => constant(stripSyntax(label)))]);
    return (otherwise) => conditional(test, body, otherwise);
  };
  return withTemporary(expand(args[0], scope, position), (key) =>
    joinClauses(args.slice(1).map((clause, i) => clauseFor(key, clause, i === args.length - 2))),
  );
}
