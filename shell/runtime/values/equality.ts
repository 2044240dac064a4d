/** `eqv?` and `equal?`. (`eq?` is `===`.) */
import { sameBytes } from "../arrays/bytevector.ts";
import { RecordInstance } from "./records.ts";
import { Str } from "./string.ts";
import { Complex, Flonum, Pair, Ratio, SchemeObject, Sym, type Value } from "./values.ts";

export function isEqv(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a !== "object") return false;
  if (a instanceof Flonum) return b instanceof Flonum && Object.is(a.double, b.double);
  if (a instanceof Ratio) {
    return b instanceof Ratio && a.numerator === b.numerator && a.denominator === b.denominator;
  }
  if (a instanceof Complex) {
    return b instanceof Complex && Object.is(a.real, b.real) && Object.is(a.imaginary, b.imaginary);
  }
  return false;
}

/** Ends on circular data, and uses no JavaScript stack on deep data. */
export function isEqual(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object") return false;
  if (a instanceof Str && b instanceof Str) return a.sameAs(b);
  if (a instanceof Sym) return false;
  if (!hasParts(a)) return sameLeaf(a, b);
  const fuel = compareShallow(a, b, MOST_NODES, MOST_DEPTH);
  return fuel === UNDECIDED ? compareLarge(a, b) : fuel !== DIFFERENT;
}

function hasParts(value: Value): boolean {
  return (
    value instanceof Pair ||
    Array.isArray(value) ||
    value instanceof RecordInstance ||
    (value instanceof SchemeObject && value.equals !== undefined)
  );
}

function sameLeaf(a: Value, b: Value): boolean {
  if (a instanceof Str) return b instanceof Str ? a.sameAs(b) : sameAsView(a, b, isEqual);
  if (a instanceof Uint8Array) return b instanceof Uint8Array ? sameBytes(a, b) : sameAsView(a, b, isEqual);
  return isEqv(a, b);
}

/** A string, bytevector or vector equals a shared array that shows the same elements. */
function sameAsView(flat: Value, other: Value, same: (a: Value, b: Value) => boolean): boolean {
  return other instanceof SchemeObject && (other.equals?.(flat, same) ?? false);
}

const MOST_NODES = 1_000_000;
const MOST_DEPTH = 200;
const DIFFERENT = -1;
const UNDECIDED = -2;

/** Plain recursion over at most `fuel` nodes, which allocates nothing. For equal data it gives the fuel left. */
function compareShallow(a: Value, b: Value, fuel: number, depth: number): number {
  if (depth-- === 0) return UNDECIDED;
  for (; a !== b && a instanceof Pair; a = a.cdr, b = b.cdr) {
    if (!(b instanceof Pair)) return DIFFERENT;
    if (fuel-- === 0) return UNDECIDED;
    if (a.car !== b.car && (fuel = compareShallow(a.car, b.car, fuel, depth)) < 0) return fuel;
  }
  if (a === b) return fuel;
  if (typeof a !== "object" || a instanceof Sym) return DIFFERENT;
  if (!hasParts(a)) return sameLeaf(a, b) ? fuel : DIFFERENT;
  if (fuel-- === 0) return UNDECIDED;
  if (Array.isArray(a)) {
    if (!Array.isArray(b)) return b instanceof SchemeObject && b.equals ? UNDECIDED : DIFFERENT;
    if (a.length !== b.length) return DIFFERENT;
    for (let i = 0; i < a.length && fuel >= 0; i++) fuel = compareShallow(a[i], b[i], fuel, depth);
    return fuel;
  }
  if (!(a instanceof RecordInstance)) return UNDECIDED;
  if (!(b instanceof RecordInstance) || a.rtd !== b.rtd) return DIFFERENT;
  if (a.rtd.same !== undefined) return a.rtd.same(a, b) ? fuel : DIFFERENT;
  for (let i = 0; i < a.rtd.fields.length && fuel >= 0; i++)
    fuel = compareShallow(a.get(i), b.get(i), fuel, depth);
  return fuel;
}

const UNWATCHED_RUN = 1000;
const WATCHED_RUN = 40;

/**
 * Compares large or circular data, with a stack of pairs of values that are still to be compared. Recording every
 * comparison would detect cycles, but slowly. So long runs that record nothing alternate with short runs that do,
 * and a short run goes on while it meets values that were compared before. It must end, because each recorded step
 * either skips a branch or merges two classes of nodes.
 */
function compareLarge(first: Value, second: Value): boolean {
  const pending = [first, second];
  const later = (a: Value, b: Value) => {
    if (a !== b) pending.push(a, b);
    return true;
  };
  const assumed = new Classes();
  let countdown = UNWATCHED_RUN;
  while (pending.length > 0) {
    const b = pending.pop()!;
    const a = pending.pop()!;
    if (!hasParts(a)) {
      if (sameLeaf(a, b)) continue;
      return false;
    }
    if (--countdown < 0) {
      if (!assumed.merge(a, b)) {
        countdown = 0;
        continue;
      }
      if (countdown < -WATCHED_RUN) countdown = UNWATCHED_RUN;
    }
    if (!compareParts(a, b, later)) return false;
  }
  return true;
}

/** Whether `a` and `b` have one shape. Their parts go to `later`, last part first. */
function compareParts(a: Value, b: Value, later: (a: Value, b: Value) => boolean): boolean {
  if (a instanceof Pair) return b instanceof Pair && later(a.cdr, b.cdr) && later(a.car, b.car);
  if (Array.isArray(a)) {
    if (!Array.isArray(b)) return sameAsView(a, b, later);
    if (a.length !== b.length) return false;
    for (let i = a.length - 1; i >= 0; i--) later(a[i], b[i]);
    return true;
  }
  if (a instanceof RecordInstance) {
    if (!(b instanceof RecordInstance) || a.rtd !== b.rtd) return false;
    return a.rtd.same?.(a, b) ?? compareParts(a.values(), b.values(), later);
  }
  return (a as SchemeObject).equals!(b, later);
}

/** Classes of nodes taken to be equal: a union-find. */
class Classes {
  private readonly parents = new Map<Value, Value>();

  /** False if the two were in one class already. */
  merge(a: Value, b: Value): boolean {
    const rootA = this.root(a);
    const rootB = this.root(b);
    if (rootA !== rootB) this.parents.set(rootA, rootB);
    return rootA !== rootB;
  }

  private root(node: Value): Value {
    for (let parent; (parent = this.parents.get(node)) !== undefined;) {
      const grandparent = this.parents.get(parent);
      if (grandparent === undefined) return parent;
      this.parents.set(node, grandparent);
      node = grandparent;
    }
    return node;
  }
}
