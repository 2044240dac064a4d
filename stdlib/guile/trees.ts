/** Copying nested lists and vectors. */
import { pollInterrupts } from "../../shell/api/control.ts";
import { any, Library, StandardError } from "../../shell/api/primitives.ts";
import { Pair, type Value } from "../../shell/api/values.ts";

export const library = new Library("computes");

type Node = Pair | Value[];

/** `copy` starts with the parts of `original`, which are replaced in turn; `next` is the first not yet done. */
interface Task {
  readonly original: Node;
  readonly copy: Node;
  next: number;
}

function copyTree(tree: Value): Value {
  const path: Task[] = [];
  const begin = (value: Value): Value => {
    if (!(value instanceof Pair || Array.isArray(value))) return value;
    // A path that goes round a cycle comes to a node that it had at half the depth.
    if (path[path.length >> 1]?.original === value)
      throw new StandardError("wrong-type-arg", undefined, "Expected non-circular data structure: ~S", [
        tree,
      ]);
    const copy = value instanceof Pair ? new Pair(value.car, value.cdr) : value.slice();
    path.push({ original: value, copy, next: 0 });
    return copy;
  };
  const result = begin(tree);
  while (path.length > 0) {
    pollInterrupts();
    const task = path.at(-1)!;
    const { copy } = task;
    const part = task.next++;
    if (part === (copy instanceof Pair ? 2 : copy.length)) path.pop();
    else if (!(copy instanceof Pair)) copy[part] = begin(copy[part]);
    else if (part === 0) copy.car = begin(copy.car);
    else copy.cdr = begin(copy.cdr);
  }
  return result;
}

library.define(
  "copy-tree tree",
  [any],
  "Return a copy of TREE and of all pairs and vectors in it.",
  copyTree,
);
