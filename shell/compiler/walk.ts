/** Going over the core language, for passes that care about only a few kinds of node. */
import type { Clause, Node } from "./core.ts";

/** A copy of `node`, with each node directly within it replaced by what `change` gives. */
export function mapChildren(node: Node, change: (child: Node) => Node): Node {
  const all = (nodes: readonly Node[]) => nodes.map((one) => change(one));
  switch (node.kind) {
    case "constant":
    case "local":
    case "global":
      return node;
    case "set-local":
    case "set-global":
    case "define":
      return { ...node, value: change(node.value) };
    case "if":
      return {
        ...node,
        test: change(node.test),
        consequent: change(node.consequent),
        alternative: change(node.alternative),
      };
    case "sequence":
      return { ...node, steps: all(node.steps) };
    case "lambda":
      return { ...node, clauses: node.clauses.map((clause) => mapClause(clause, change)) };
    case "call":
      return { ...node, callee: change(node.callee), args: all(node.args) };
    case "operation":
      return { ...node, args: all(node.args) };
    case "let":
    case "letrec":
      return { ...node, inits: all(node.inits), body: change(node.body) };
  }
}

export function mapClause(clause: Clause, change: (child: Node) => Node, changeBody = change): Clause {
  return {
    ...clause,
    optional: clause.optional.map((one) => ({ ...one, init: change(one.init) })),
    keywords: clause.keywords.map((one) => ({ ...one, init: change(one.init) })),
    body: changeBody(clause.body),
  };
}

export function forEachChild(node: Node, visit: (child: Node) => void): void {
  mapChildren(node, (child) => {
    visit(child);
    return child;
  });
}
