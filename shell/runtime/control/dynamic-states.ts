/** Dynamic states: the values of all the fluids at one moment. */
import type { Swap } from "./extents.ts";
import { assignedFluids, currentBindings, type Fluid } from "./fluids.ts";
import { addressOf, type Printer, SchemeObject, type Value } from "../values/values.ts";

/** It never changes. A fluid that it does not hold has its initial value. */
export class DynamicState extends SchemeObject {
  private readonly values = new Map<Fluid, Value | undefined>();

  /** The state that is in force. */
  constructor() {
    super();
    for (const fluid of changedFluids()) this.values.set(fluid, fluid.value);
  }

  /** Puts this state in force, and gives the one that was. */
  install(): DynamicState {
    const previous = new DynamicState();
    for (const fluid of previous.values.keys()) fluid.value = fluid.initial;
    for (const [fluid, value] of this.values) fluid.set(value);
    return previous;
  }

  print(out: Printer): void {
    out.text(`#<dynamic-state ${addressOf(this).toString(16)}>`);
  }
}

function* changedFluids(): Generator<Fluid> {
  for (const fluid of assignedFluids) if (!fluid.threadLocal) yield fluid;
  for (const { fluid } of currentBindings()) if (!fluid.threadLocal) yield fluid;
}

/** The guard of an extent that has a dynamic state of its own. */
export class StateSwap implements Swap {
  readonly kind = "swap";

  constructor(private other: DynamicState) {}

  swap(): void {
    this.other = this.other.install();
  }
}
