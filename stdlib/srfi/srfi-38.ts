/** Writing with datum labels. */
import { currentOutput, type Labels, outputPort, printValue } from "../../shell/api/ports.ts";
import { any, Library, optional } from "../../shell/api/primitives.ts";
import { Pair, RecordInstance, Str, type Value } from "../../shell/api/values.ts";

export const library = new Library();

library.define(
  "write-with-shared-structure obj port options",
  [any, optional(outputPort), optional(any)],
  "Write OBJ on PORT. A part that occurs twice is labelled #1= the first time, and is #1# afterwards.",
  (value, port = currentOutput()) => printValue(value, port, "write", labelsFor(sharedParts(value))),
);

/** The parts that `write` shows of a value, or `undefined` if it does not matter whether the value is shared. */
function partsOf(value: Value): readonly Value[] | undefined {
  if (value instanceof Pair) return [value.car, value.cdr];
  if (value instanceof RecordInstance) return value.rtd.printer === undefined ? value.values() : [];
  if (Array.isArray(value)) return value.length > 0 ? value : undefined;
  return (value instanceof Str || value instanceof Uint8Array) && value.length > 0 ? [] : undefined;
}

function sharedParts(root: Value): Set<Value> {
  const seen = new Set<Value>();
  const shared = new Set<Value>();
  for (const stack = [root]; stack.length > 0;) {
    const value = stack.pop()!;
    if (seen.has(value)) {
      shared.add(value);
      continue;
    }
    const parts = partsOf(value);
    if (parts === undefined) continue;
    seen.add(value);
    for (const part of parts) stack.push(part);
  }
  return shared;
}

function labelsFor(shared: Set<Value>): Labels {
  const numbers = new Map<Value, number>();
  return {
    has: (value) => shared.has(value),
    labelFor(value) {
      if (!shared.has(value)) return undefined;
      if (numbers.has(value)) return `#${numbers.get(value)}#`;
      numbers.set(value, numbers.size + 1);
      return `#${numbers.size}=`;
    },
  };
}
