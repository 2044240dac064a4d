/** Boxes that threads can share. No thread is pre-empted inside a primitive, so each of these is atomic as it is. */
import { any, instanceOf, Library } from "../../shell/api/primitives.ts";
import { addressOf, type Printer, SchemeObject, type Value } from "../../shell/api/values.ts";

export const library = new Library();

class AtomicBox extends SchemeObject {
  constructor(public value: Value) {
    super();
  }

  swap(value: Value): Value {
    const old = this.value;
    this.value = value;
    return old;
  }

  print(out: Printer): void {
    out.text(`#<atomic-box ${addressOf(this).toString(16)} value: `);
    out.print(this.value);
    out.text(">");
  }
}

const box = instanceOf(AtomicBox, "atomic box");

library.define(
  "make-atomic-box value",
  [any],
  "Return a new atomic box that holds VALUE.",
  (value) => new AtomicBox(value),
);
library.define(
  "atomic-box? obj",
  [any],
  "Return true if OBJ is an atomic box.",
  (value) => value instanceof AtomicBox,
);
library.define("atomic-box-ref box", [box], "Return what BOX holds.", ({ value }) => value);
library.define(
  "atomic-box-set! box value",
  [box, any],
  "Put VALUE in BOX.",
  (target, value) => void target.swap(value),
);
library.define(
  "atomic-box-swap! box value",
  [box, any],
  "Put VALUE in BOX, and return what it held.",
  (target, value) => target.swap(value),
);

library.define(
  "atomic-box-compare-and-swap! box expected desired",
  [box, any, any],
  "Put DESIRED in BOX if what it holds is eq? to EXPECTED.  Either way, return what it held.",
  (target, expected, desired) => (target.value === expected ? target.swap(desired) : target.value),
);
