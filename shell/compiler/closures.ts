/**
 * How each local procedure is represented. Every procedure becomes a top-level JavaScript function, so the code
 * that resumes a frame can make the same closures, and a closure keeps alive only what it uses.
 */
import { type Binding, fixedAlternative, type Procedure } from "./terms.ts";

/** A procedure that is only called, and needs no more variables than this, gets them as extra arguments. */
const MAX_LIFTED = 8;

export interface Lifted {
  readonly index: number;
  /** Passed after its own arguments. With none, it can also be used as a value. */
  readonly extra: readonly Binding[];
}

export class Closures {
  readonly lifted = new Map<Binding, Lifted>();

  /** The variables that `procedures` need at run time, apart from `own`. */
  captures(procedures: readonly Procedure[], own: readonly Binding[]): Binding[] {
    const needed = new Set<Binding>();
    for (const { free } of procedures) {
      for (const binding of free)
        for (const one of this.lifted.get(binding)?.extra ?? [binding]) needed.add(one);
    }
    for (const binding of own) needed.delete(binding);
    return [...needed];
  }

  /** Lifts a recursive group, if it needs no closures. `reserve` gives the index of each function. */
  lift(group: readonly Binding[], reserve: (procedure: Procedure) => number): boolean {
    const extra = this.captures(
      group.map((binding) => binding.procedure!),
      group,
    );
    const onlyCalled = group.every(({ escapes, procedure }) => !escapes && fixedAlternative(procedure!));
    if (extra.length > (onlyCalled ? MAX_LIFTED : 0)) return false;
    for (const binding of group) this.lifted.set(binding, { index: reserve(binding.procedure!), extra });
    return true;
  }
}
