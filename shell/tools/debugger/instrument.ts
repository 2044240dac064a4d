/** A pass over the core language that has code tell the debugger where it is, and give access to its variables. */
import { accessor } from "../../compiler/accessors.ts";
import {
  bind,
  call,
  type Clause,
  constant,
  type Lambda,
  lambda,
  Local,
  type Node,
  NOTHING,
  operation,
  reference,
  sequence,
} from "../../compiler/core.ts";
import { forEachChild, mapChildren } from "../../compiler/walk.ts";
import { variadic, withSignature } from "../../runtime/values/procedures.ts";
import type { Procedure } from "../../runtime/values/values.ts";
import { Activation, type Rib, Site } from "./frames.ts";
import { definedLocals, namedLocals, type Origin, origins } from "./origins.ts";
import { atSite, enterPart, giveResult, lastCall, tailCallFrom, waitingCall } from "./probes.ts";
import { noteCodeAt } from "./traps.ts";

/** The library's procedures whose own last act is a call, which loops may depend on. */
const CALLS_IN_TAIL =
  /^(apply|call-with-values|call-with-current-continuation|call\/cc|eval|primitive-eval)$/;

interface Context {
  /** The innermost expression that the programmer wrote. */
  readonly origin: Origin;
  readonly activation: Node;
  readonly rib: Rib | undefined;
  /** Gives the `variables` of a `Location`. */
  readonly variables: Node;
}

/** The debugger stops before a variable or a constant only where that is a statement or a procedure's result. */
type Role = "operand" | "statement" | "tail";

/** `node` is the expansion of a top-level form. */
export function instrument(node: Node, origin: Origin, activation: Activation): Node {
  const context = { origin, activation: constant(activation), rib: undefined, variables: constant(false) };
  return expression(node, context, "statement");
}

function expression(node: Node, outer: Context, role: Role): Node {
  const origin = node === NOTHING ? undefined : origins.get(node);
  const context = origin === undefined ? outer : { ...outer, origin };
  const isValue = ["constant", "local", "global", "lambda"].includes(node.kind);
  const stops = origin && origin.position !== outer.origin.position && (!isValue || role !== "operand");
  const result = parts(node, context, role);
  if (!stops) return result;
  noteCodeAt(origin.position);
  return sequence([probe(atSite, location(context)), result]);
}

function parts(node: Node, context: Context, role: Role): Node {
  const operand = (child: Node) => expression(child, context, "operand");
  const result = (value: Node) => (role === "tail" ? probe(giveResult, [value]) : value);
  switch (node.kind) {
    case "if":
      return {
        ...node,
        test: operand(node.test),
        consequent: expression(node.consequent, context, role === "operand" ? "statement" : role),
        alternative: expression(node.alternative, context, role === "operand" ? "statement" : role),
      };
    case "sequence":
      return sequence(
        node.steps.map((step, i) =>
          expression(step, context, i === node.steps.length - 1 ? role : "statement"),
        ),
      );
    case "let":
      return {
        ...node,
        inits: node.inits.map((init, i) => boundValue(init, definedLocals.has(node.locals[i]), context)),
        body: withVariables(node.locals, context, (inner) => expression(node.body, inner, role)),
      };
    case "letrec":
      return recursiveBindings(node, context, role);
    case "lambda":
      return result(procedure(node, origins.get(node)?.isMacroUse === false, context));
    case "define":
      return { ...node, value: boundValue(node.value, true, context) };
    case "call":
      return application(node, context, role);
    default:
      return result(mapChildren(node, operand));
  }
}

function boundValue(node: Node, isDefinition: boolean, context: Context): Node {
  return isDefinition && node.kind === "lambda"
    ? procedure(node, true, context)
    : expression(node, context, "operand");
}

function recursiveBindings(node: Node & { kind: "let" | "letrec" }, outer: Context, role: Role): Node {
  const { context, local, init } = newRib(node.locals, outer);
  const inits = node.inits.map((one, i) => boundValue(one, definedLocals.has(node.locals[i]), context));
  const body = expression(node.body, context, role);
  return { ...node, locals: [local, ...node.locals], inits: [init, ...inits], body };
}

function application(node: Node & { kind: "call" }, context: Context, role: Role): Node {
  const name = libraryName(node.callee);
  const operands = [node.callee, ...node.args].map((one, i) =>
    // The producer returns to the consumer, and not to the caller.
    name === "call-with-values" && i === 1 && one.kind === "lambda"
      ? procedure(one, false, context, "statement")
      : expression(one, context, "operand"),
  );
  // A frame is kept while the library works for it, since an error there is best seen from that frame.
  const isTailCall = name === undefined || CALLS_IN_TAIL.test(name);
  const how = role !== "tail" ? waitingCall : isTailCall ? tailCallFrom : lastCall;
  return { ...probe(how, [...location(context), ...operands]), position: node.position };
}

function libraryName(node: Node): string | undefined {
  if (node.kind !== "global") return undefined;
  const { module, name } = node;
  if (module.builtIn) return module.variable(name)?.origin?.name ?? name.name;
  return module.announced.has(name) ? undefined : module.variable(name)?.origin?.name;
}

/** One that is not `isWhole`, such as a loop or the body of `with-cwd`, counts as part of the procedure around it. */
function procedure(node: Lambda, isWhole: boolean, outer: Context, role: Role = "tail"): Lambda {
  if (!node.clauses.some(({ body }) => holdsWrittenCode(body))) return node;
  const begin: Procedure = (_depth, _count, args) => new Activation(node, args as []);
  const instrumentClause = (clause: Clause): Clause => {
    const { required, optional, keywords, rest } = clause;
    const positional = [...required, ...optional.map(({ local }) => local), ...(rest ? [rest] : [])];
    const locals = [...positional, ...keywords.map(({ local }) => local)];
    const body = (context: Context) =>
      withVariables(locals, context, (inner) => expression(clause.body, inner, role));
    if (role !== "tail") return { ...clause, body: body(outer) };
    if (!isWhole) return { ...clause, body: sequence([probe(enterPart, [outer.activation]), body(outer)]) };
    const shown = [
      ...positional.map(reference),
      ...keywords.flatMap((one) => [constant(one.keyword), reference(one.local)]),
    ];
    const activation = new Local("activation");
    const start = probe(begin, [operation("vector", shown)]);
    return {
      ...clause,
      body: bind([activation], [start], body({ ...outer, activation: reference(activation) })),
    };
  };
  return { ...node, clauses: node.clauses.map(instrumentClause) };
}

function holdsWrittenCode(node: Node): boolean {
  let found = origins.has(node);
  forEachChild(node, (child) => (found ||= holdsWrittenCode(child)));
  return found;
}

function withVariables(locals: readonly Local[], outer: Context, body: (context: Context) => Node): Node {
  const { context, local, init } = newRib(locals, outer);
  return bind([local], [init], body(context));
}

function newRib(all: readonly Local[], outer: Context): { context: Context; local: Local; init: Node } {
  const locals = all.filter((one) => namedLocals.has(one));
  const local = new Local("variables");
  if (locals.length === 0) return { context: outer, local, init: NOTHING };
  return {
    context: { ...outer, rib: { locals, outer: outer.rib }, variables: reference(local) },
    local,
    init: lambda([], operation("vector", [outer.variables, ...locals.map(accessor)])),
  };
}

function location({ origin, rib, activation, variables }: Context): Node[] {
  return [constant(new Site(origin.position, origin.scope, rib)), activation, variables];
}

function probe(action: Procedure, args: readonly Node[]): Node & { kind: "call" } {
  return call(constant(withSignature(action, variadic())), args) as Node & { kind: "call" };
}
