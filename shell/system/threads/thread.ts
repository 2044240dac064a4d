/** A thread, and what is put aside for it while others run. */
import type { PollEntry } from "../../../posix/poll.ts";
import type { Stack } from "../../../posix/v8/stacks.ts";
import { type Extent, Prompt } from "../../runtime/control/extents.ts";
import type { Frame } from "../../runtime/control/frames.ts";
import { Asyncs, interrupts } from "../../runtime/control/interrupts.ts";
import { machine } from "../../runtime/control/registers.ts";
import { assignedFluids, Binding, type Fluid } from "../../runtime/control/fluids.ts";
import { addressOf, type Printer, SchemeObject, type Value } from "../../runtime/values/values.ts";
import { currentScopes, switchToScopes } from "./scopes.ts";

export interface Wait {
  /** When the wait times out, in milliseconds on the monotonic clock. */
  readonly end: number;
  /**
   * Only a wait for an outside event, such as input, has `done` and `pollSet`. Other waits are ended by another
   * thread.
   */
  readonly done?: () => boolean;
  readonly pollSet?: readonly PollEntry[];
}

export class Thread extends SchemeObject {
  /** What its thunk gave, which may be a `Values`. */
  result: Value | undefined = undefined;
  /** Whether it stayed behind in the parent when this process was forked. */
  lost = false;
  /** Called when it ends. They must not run Scheme code. */
  readonly onEnd = new Set<() => void>();
  /** Escaping to this prompt ends the thread. So does an exception that is raised while another is being reported. */
  readonly exit = new Prompt(undefined, () => false, true, false);
  wait: Wait | undefined = undefined;
  /** Makes the error that its wait is to end with. */
  failure: (() => unknown) | undefined = undefined;
  /**
   * The JavaScript stack that the thread is parked on. If unset, its frames are all on the heap and any stack can
   * run it.
   */
  stack: Stack | undefined = undefined;
  frames: Frame | undefined = undefined;
  private extent: Extent | undefined = undefined;
  private height = 0;
  private scopes = currentScopes();
  private fluids: Fluid[] = [];
  private values: (Value | undefined)[] = [];

  constructor(readonly asyncs = new Asyncs()) {
    super();
  }

  get alive(): boolean {
    return this.result === undefined && !this.lost;
  }

  /** Takes its state out of the machine, and leaves every fluid with its initial value. */
  unload(): void {
    for (const fluid of assignedFluids) this.putAside(fluid);
    for (let extent = machine.extent; extent !== undefined; extent = extent.outer) {
      if (extent.guard instanceof Binding) this.putAside(extent.guard.fluid);
    }
    if (this.result !== undefined) return this.forget();
    ({ frames: this.frames, extent: this.extent, height: this.height } = machine);
    this.scopes = currentScopes();
  }

  load(): void {
    machine.frames = this.frames;
    machine.extent = this.extent;
    machine.height = this.height;
    interrupts.current = this.asyncs;
    this.fluids.forEach((fluid, i) => (fluid.value = this.values[i]));
    this.forget();
    switchToScopes(this.scopes);
  }

  print(out: Printer): void {
    const address = addressOf(this);
    out.text(`#<thread ${address} (${address.toString(16)})>`);
  }

  private putAside(fluid: Fluid): void {
    if (fluid.value === fluid.initial) return;
    this.fluids.push(fluid);
    this.values.push(fluid.value);
    fluid.value = fluid.initial;
  }

  private forget(): void {
    this.frames = this.extent = undefined;
    this.fluids = [];
    this.values = [];
  }
}
