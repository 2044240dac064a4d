/**
 * The procedures of `define-inlinable`, and so those of SRFI 9. In Guile they are macros, which refuse a call with
 * the wrong count before it runs. Here they are variables, so that they can be used above their definitions, and
 * the expander remembers their counts.
 */
import type { Local } from "../compiler/core.ts";
import type { Variable } from "../runtime/modules/variable.ts";
import { accepts } from "../runtime/procedures.ts";
import type { Meaning } from "./expand.ts";

const counts = new WeakMap<Local | Variable, number>();

function holderOf(meaning: Meaning): Local | Variable | undefined {
  if (meaning.kind === "global") return meaning.module.declared(meaning.name);
  return meaning.kind === "variable" ? meaning.local : undefined;
}

export function fixArgumentCount(meaning: Meaning, count: number): void {
  counts.set(
    meaning.kind === "global" ? meaning.module.ensureLocal(meaning.name) : holderOf(meaning)!,
    count,
  );
}

/** For a variable that is defined again or assigned. */
export function forgetArgumentCount(holder: Local | Variable | undefined): void {
  if (holder !== undefined) counts.delete(holder);
}

export function refusesCount(meaning: Meaning, count: number): boolean {
  const holder = holderOf(meaning);
  if (holder === undefined || (counts.get(holder) ?? count) === count) return false;
  // `module-define!` and `define-method` change a value without the expander's knowledge.
  const value = "peek" in holder ? holder.peek() : undefined;
  return !(typeof value === "function" && accepts(value, count));
}
