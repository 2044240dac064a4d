/** What the sandbox checks before it evaluates anything. */
import { any, Library } from "../../shell/api/primitives.ts";
import { Pair, type Value } from "../../shell/api/values.ts";

export const library = new Library();

library.define("%circular? x", [any], "Return #t if a pair or vector in X holds itself.", (root) => {
  const path = new Set<Value>();
  const cleared = new Set<Value>();
  const stack = [root];
  while (stack.length > 0) {
    const node = stack.at(-1)!;
    const parts = node instanceof Pair ? [node.car, node.cdr] : Array.isArray(node) ? node : undefined;
    if (parts === undefined || cleared.has(node) || path.delete(node)) {
      cleared.add(stack.pop()!);
      continue;
    }
    path.add(node);
    for (const part of parts) {
      if (path.has(part)) return true;
      stack.push(part);
    }
  }
  return false;
});
