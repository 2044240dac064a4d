/**
 * Keeps `--check` from having side effects, although macros and `eval-when` must run for a file to be expanded.
 * Code can affect the outside only through a top-level variable, so each use of a variable is checked as it
 * happens. A library variable must be declared to change nothing (see runtime/primitives/facts.ts). A file's own
 * definition is evaluated on demand, under the same rule.
 */
import { run } from "../../compiler/compile.ts";
import { call, constant, type Node } from "../../compiler/core.ts";
import { mapChildren } from "../../compiler/walk.ts";
import { SchemeError, unboundVariable } from "../../runtime/exceptions/errors.ts";
import { exportedOrigin, factsOf } from "../../runtime/modules/registry.ts";
import { variadic, withSignature } from "../../runtime/values/procedures.ts";
import { intern, isProcedure, type Procedure, UNSPECIFIED, type Value } from "../../runtime/values/values.ts";
import { type Definition, definitionOf, libraryOrigin } from "./definitions.ts";

export const REFUSED = "refused-by-check";

const values = new Map<Definition, Value>();

/**
 * `onData` is called for each use of a file's own variable that is not a procedure. Its value may be wrong,
 * because code that was not run might have changed it.
 */
export const confinement: { onData?: (name: string) => void } = {};

export function confine(node: Node): Node {
  switch (node.kind) {
    case "global":
      return hostCall(() => valueOf(node), []);
    case "set-global":
      return hostCall((_depth, _count, value) => assign(node, value), [confine(node.value)]);
    case "define":
      return hostCall((_depth, _count, value) => define(node, value), [confine(node.value)]);
    default:
      return mapChildren(node, confine);
  }
}

type Global = Node & { kind: "global" | "set-global" | "define" };

function hostCall(procedure: Procedure, args: Node[]): Node {
  return call(constant(withSignature(procedure, variadic())), args);
}

function refusal({ name }: Global): SchemeError {
  return new SchemeError(REFUSED, [intern(name.name)]);
}

function valueOf(node: Global): Value {
  const definition = definitionOf(node);
  if (definition !== undefined) {
    if (!values.has(definition)) values.set(definition, run(confine(definition.value)));
    const value = values.get(definition)!;
    if (!isProcedure(value)) confinement.onData?.(node.name.name);
    return value;
  }
  const value = node.module.variable(node.name)?.peek();
  if (value === undefined) throw unboundVariable(node.name.name);
  // A script that assigns one of the library's variables takes away its origin.
  const { module = "guile", name = node.name.name } = libraryOrigin(node) ?? {};
  const origin = module === "guile" ? exportedOrigin(module, name) : { module, name };
  if (origin === undefined || factsOf(origin).effects === "changes") throw refusal(node);
  return value;
}

function assign(node: Global, value: Value): Value {
  const definition = definitionOf(node);
  if (definition !== undefined) values.set(definition, value);
  else if (node.name.name.startsWith("%load-")) node.module.link(node.name).assign(value);
  else throw refusal(node);
  return UNSPECIFIED;
}

function define(node: Global, value: Value): Value {
  values.set(definitionOf(node)!, value);
  return UNSPECIFIED;
}
