/** The top-level definitions of the files that have been expanded. None of them has been run. */
import type { GlobalName, Node } from "../../compiler/core.ts";
import { keyOf } from "../../runtime/modules/registry.ts";
import type { Origin, Variable } from "../../runtime/modules/variable.ts";

export interface Definition {
  readonly value: Node;
  /** The number of the top-level form that first made it. */
  readonly order: number;
  /** Whether it is ever assigned or defined again. */
  changes: boolean;
}

export const definitions = new Map<Variable, Definition>();

export function definitionOf({ module, name }: GlobalName): Definition | undefined {
  const variable = module.variable(name);
  return variable && definitions.get(variable);
}

/** Where the built-in library defines what `node` refers to, if it does and no file has defined it anew. */
export function libraryOrigin(node: Node): Origin | undefined {
  if (node.kind !== "global" || definitionOf(node) !== undefined) return undefined;
  const { module, name } = node;
  const variable = module.variable(name);
  if (variable?.origin !== undefined || !module.builtIn || variable === undefined) return variable?.origin;
  return { module: keyOf(module.name!), name: name.name, macro: false };
}
