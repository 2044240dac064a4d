/** Vectors that do not keep their items from being collected. An item that has gone reads as `#f`. */
import {
  any,
  instanceOf,
  integer,
  integerIn,
  Library,
  listOf,
  optional,
  outOfRange,
  rest,
} from "../../shell/api/primitives.ts";
import {
  hold,
  type Printer,
  read,
  release,
  SchemeObject,
  type Slot,
  UNSPECIFIED,
  type Value,
} from "../../shell/api/values.ts";

export const library = new Library();

class WeakVector extends SchemeObject {
  private readonly slots: Slot[];

  constructor(items: Value[]) {
    super();
    this.slots = items.map((item) => hold(item, true));
  }

  get(k: number): Value {
    if (k < 0 || k >= this.slots.length) throw outOfRange(k, 2);
    return read(this.slots[k]) ?? false;
  }

  set(k: number, value: Value): void {
    this.get(k);
    release(this.slots[k]);
    this.slots[k] = hold(value, true);
  }

  print(out: Printer): void {
    out.text("#w(");
    this.slots.forEach((_, k) => {
      if (k > 0) out.text(" ");
      out.write(this.get(k));
    });
    out.text(")");
  }
}

const weakVector = instanceOf(WeakVector, "weak vector");

library.define(
  "weak-vector items",
  [rest(any)],
  "Return a weak vector of ITEMS.",
  (items) => new WeakVector(items),
);
library.define(
  "list->weak-vector list",
  [listOf(any)],
  "Return a weak vector of the items of LIST.",
  (items) => new WeakVector(items),
);
library.define(
  "make-weak-vector n fill",
  [integerIn(0, 1 << 25), optional(any, UNSPECIFIED)],
  "Return a weak vector that holds FILL N times.",
  (length, fill) => new WeakVector(Array.from({ length }, () => fill)),
);
library.define("weak-vector? x", [any], "Return #t if X is a weak vector.", (x) => x instanceof WeakVector);
library.define("weak-vector-ref vector k", [weakVector, integer], "Return item K of VECTOR.", (v, k) =>
  v.get(k),
);
library.define(
  "weak-vector-set! vector k value",
  [weakVector, integer, any],
  "Make VALUE item K of VECTOR.",
  (v, k, value) => v.set(k, value),
);
