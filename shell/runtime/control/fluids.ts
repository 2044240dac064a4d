/** Fluids, and the parameters that wrap them. The current value lies in the fluid itself (shallow binding). */
import type { Swap } from "./extents.ts";
import { call } from "./machine.ts";
import { machine } from "./registers.ts";
import { miscError, wrongArgumentCount } from "../exceptions/errors.ts";
import { withSignature } from "../values/procedures.ts";
import { addressOf, type Printer, type Procedure, SchemeObject, type Value } from "../values/values.ts";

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

/** A fluid's binding. It holds whichever of the inner and outer values is not in the fluid. */
export class Binding implements Swap {
  readonly kind = "swap";

  constructor(
    readonly fluid: Fluid,
    public other: Value | undefined,
  ) {}

  swap(): void {
    const { value } = this.fluid;
    this.fluid.value = this.other;
    this.other = value;
  }
}

/** The bindings in force, innermost first. */
export function* currentBindings(): Generator<Binding> {
  for (let extent = machine.extent; extent !== undefined; extent = extent.outer) {
    if (extent.guard instanceof Binding) yield extent.guard;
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
    if (count === 0) return fluid.get();
    if (count > 1) throw wrongArgumentCount(parameter);
    const old = fluid.value ?? false;
    fluid.set(converter ? call(converter, value) : value);
    return old;
  };
  withSignature(parameter, {
    primitive: true,
    clauses: [{ required: [], optional: ["value"], keywords: [] }],
  });
  return Object.assign(parameter, { fluid, converter });
}
