/** What the debugger is doing. */
import { withoutOtherThreads } from "../../runtime/control/interrupts.ts";
import type { Activation, Call } from "./frames.ts";

/** How far the program is to run, unless a trap stops it first. */
export type Motion =
  | { readonly kind: "step" }
  | { readonly kind: "continue" }
  | { readonly kind: "next"; readonly stopsIn: ReadonlySet<Activation> }
  | { readonly kind: "finish"; readonly stopsIn: ReadonlySet<Activation>; readonly call: Call };

class State {
  motion: Motion = { kind: "step" };
  /** True in a fork, and once the commands have run out. */
  detached = false;
  /** Whether the code that is running is the debugger's own doing. */
  busy = false;
  /** The top level of the script itself. */
  script: Activation | undefined = undefined;

  get observing(): boolean {
    return !this.detached && !this.busy;
  }
}

export const state = new State();

/** Calls `action` while the other threads stand still, and stops nowhere in it. */
export function unobserved<T>(action: () => T): T {
  const { busy } = state;
  state.busy = true;
  try {
    return withoutOtherThreads(action);
  } finally {
    state.busy = busy;
  }
}
