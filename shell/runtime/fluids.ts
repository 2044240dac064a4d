/** Fluids, and the parameters that wrap them. The current value lies in the fluid itself (shallow binding). */
import { call } from "./control/machine.ts";
import { miscError, wrongArgumentCount } from "./errors.ts";
import { withSignature } from "./procedures.ts";
import { addressOf, type Printer, type Procedure, SchemeObject, type Value } from "./values.ts";

/** The fluids that were ever assigned. With those bound just now, they make up a dynamic state. */
export const assignedFluids = new Set<Fluid>();

export class Fluid extends SchemeObject {
  /** `undefined` while unbound. */
  value: Value | undefined;
  private assigned = false;

  constructor(
    readonly initial: Value | undefined,
    readonly threadLocal = false,
  ) {
    super();
    this.value = initial;
  }

  get(): Value {
    if (this.value === undefined) throw miscError("unbound fluid: ~S", [this], "fluid-ref");
    return this.value;
  }

  set(value: Value | undefined): void {
    this.value = value;
    if (!this.assigned) assignedFluids.add(this);
    this.assigned = true;
  }

  print(out: Printer): void {
    out.text(`#<fluid ${addressOf(this).toString(16)}>`);
  }
}

export interface Parameter extends Procedure {
  readonly fluid: Fluid;
  readonly converter: Procedure | undefined;
}

export function isParameter(value: Value): value is Parameter {
  return typeof value === "function" && "fluid" in value;
}

/** Called with no argument a parameter gives its value; with one, it takes that and gives the old value. */
export function makeParameter(fluid: Fluid, converter?: Procedure): Parameter {
  const parameter: Procedure = (_depth, count, value) => {
    const old = fluid.get();
    if (count > 1) throw wrongArgumentCount(parameter);
    if (count === 1) fluid.set(converter ? call(converter, value) : value);
    return old;
  };
  withSignature(parameter, {
    primitive: true,
    clauses: [{ required: [], optional: ["value"], keywords: [] }],
  });
  return Object.assign(parameter, { fluid, converter });
}
