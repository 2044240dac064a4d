/** A pass over the core language that puts in counters. It is not loaded unless coverage is wanted. */
import { constant, type Lambda, type Node, NOTHING, operation, sequence } from "../../compiler/core.ts";
import { forEachChild, mapChildren, mapClause } from "../../compiler/walk.ts";
import { tokens } from "../../reader/tokens.ts";
import { sourceAround } from "../../diagnostics/excerpt.ts";
import { isWritten } from "../../expander/expand.ts";
import { observers } from "../../expander/hooks.ts";
import { loaderHooks } from "../../loader/hooks.ts";
import { Syntax } from "../../runtime/syntax/syntax.ts";
import type { Position } from "../../runtime/values/place.ts";
import { Counter, procedureCounters } from "./counters.ts";

/** Where each expression was written, or `false` if a macro wrote it. */
const origins = new WeakMap<Node, Position | false>();

/** From now on, all code is compiled with counters. */
export function startCounting(): void {
  if (observers.instrument !== countCalls && (observers.instrument ?? observers.replacePreparation)) return;
  loaderHooks.cachedSource = undefined;
  observers.onExpression = (node, { form, position }) => {
    if (node !== NOTHING && !origins.has(node)) origins.set(node, isWritten(form) && position!);
  };
  observers.instrument = (now, form) => {
    const position = form instanceof Syntax ? form.position : undefined;
    const body = instrument(now, { line: position?.line, global: now.kind === "define" });
    // Where the form is a procedure, its line counts its calls.
    return now.kind === "lambda" ? body : counted(new Counter(position), body);
  };
}

/** From now on, code is compiled with at least a counter for each procedure. */
export function startCountingCalls(): void {
  if (observers.instrument ?? observers.replacePreparation) return;
  loaderHooks.cachedSource = undefined;
  observers.instrument = countCalls;
}

function countCalls(node: Node): Node {
  if (node.kind !== "lambda") return mapChildren(node, countCalls);
  const counter = procedureCounter(node);
  const body = (inner: Node) => counted(counter, countCalls(inner));
  const clauses = node.clauses.map((clause) => mapClause(clause, countCalls, body));
  return { ...node, position: counter.position, clauses };
}

/** A procedure is known by its position, so each gets one of its own, even if it has none or shares a macro use's. */
function procedureCounter(node: Lambda): Counter {
  const position = { file: undefined, line: 0, column: 0, ...node.position };
  const counter = new Counter(position);
  procedureCounters.set(position, counter);
  return counter;
}

interface Context {
  /** The line whose counter control has just passed. */
  readonly line?: number;
  /** The written form that the node is directly a part of, and how many branches it has so far. */
  readonly form?: { readonly position: Position; branches: number };
  /** Whether the node is the value of a top-level definition. */
  readonly global?: boolean;
}

function counted(counter: Counter, node: Node): Node {
  return sequence([operation("%count", [constant(counter)]), node]);
}

/**
 * Adds counters to `node`. A variable or a constant gets one only if it is a whole branch or body, as `isWhole`
 * says.
 */
function instrument(node: Node, outer: Context, isWhole = false): Node {
  if (node.kind === "lambda") return procedure(node, outer);
  const origin = origins.get(node);
  const position = origin || ("position" in node ? node.position : undefined);
  const isAtom = node.kind === "constant" || node.kind === "local" || node.kind === "global";
  const counts = position !== undefined && position.line !== outer.line && (!isAtom || (isWhole && !!origin));
  const context: Context = {
    line: counts ? position.line : outer.line,
    form: origin === undefined ? outer.form : origin ? { position: origin, branches: 0 } : undefined,
    global: node.kind === "define",
  };
  const result =
    node.kind === "if"
      ? conditional(node, context)
      : mapChildren(node, (child) =>
          instrument(child, context, node.kind === "sequence" || ("body" in node && child === node.body)),
        );
  return counts ? counted(new Counter(position), result) : result;
}

function conditional(node: Node & { kind: "if" }, context: Context): Node {
  const { form } = context;
  const test = instrument(node.test, context, true);
  const branchCounters =
    form && [0, 1].map(() => Object.assign(new Counter(form.position), { branch: form.branches++ }));
  const [consequent, alternative] = [node.consequent, node.alternative].map((arm, i) => {
    const body = instrument(arm, { form }, true);
    return branchCounters ? counted(branchCounters[i], body) : body;
  });
  return { ...node, test, consequent, alternative };
}

function procedure(node: Lambda, { global }: Context): Node {
  const { position } = node;
  const counter = procedureCounter(node);
  if (position !== undefined) {
    if (origins.get(node) || (holdsWrittenCode(node) && (global || isNamedAt(position, node.name)))) {
      counter.procedure =
        global && node.name
          ? node.name
          : `${node.name ?? "lambda"}:${position.line + 1}:${position.column + 1}`;
    }
  }
  const body = (inner: Node) => counted(counter, instrument(inner, { line: position?.line }, true));
  return {
    ...node,
    position: counter.position,
    clauses: node.clauses.map((clause) => mapClause(clause, (init) => instrument(init, {}), body)),
  };
}

/**
 * Whether `name` is written on the line at `position`. The procedures that a macro such as `match` adds have names
 * that are not.
 */
function isNamedAt(position: Position, name: string | undefined): boolean {
  const text = sourceAround(position)?.after ?? "";
  return [...tokens(text)].some(
    ({ kind, start, end }) => kind === "symbol" && text.slice(start, end) === name,
  );
}

function holdsWrittenCode(node: Node): boolean {
  let found = !!origins.get(node);
  forEachChild(node, (child) => (found ||= holdsWrittenCode(child)));
  return found;
}
