/**
 * The driver. Compiled procedures run on the JavaScript stack until one needs the whole continuation: its depth
 * budget ran out, a signal came, or a continuation is captured. It then calls `suspend` and returns `undefined`;
 * each caller saves a frame and returns `undefined` too; and the loop here goes on from the heap.
 */
import { stackKilobytes } from "../../../posix/start.ts";
import { firstValue, tailCall, takeValues } from "./calls.ts";
import type { Barrier, Extent, Prompt } from "./extents.ts";
import { interruptPending, nextAsync } from "./interrupts.ts";
import { packFrames } from "./packed-frames.ts";
import { isTooDeep } from "./recursion-limit.ts";
import { callThen, enterExtent, Escape, linkSavedFrames, machine, type Step } from "./registers.ts";
import { stackOverflow } from "../exceptions/errors.ts";
import { recover } from "../exceptions/recovery.ts";
import { runtimeHooks } from "../hooks.ts";
import type { Result, Value } from "../values/values.ts";

/** How deep calls may nest before the stack is moved to the heap. A unit is at most about 200 bytes. */
const FULL_BUDGET = 3000;
const LEAST_BUDGET = 100;
const UNITS_PER_KILOBYTE = 5;

/**
 * Calls a Scheme procedure from TypeScript code and gives its first value. Handlers and fluids outside stay in
 * force, and the procedure may throw or escape, but a continuation taken inside dies when the call returns.
 * So this is for callbacks such as macros and custom ports; `map` and its kin belong in Scheme.
 */
export function call(procedure: Value, ...args: Value[]): Value {
  return firstValue(callForValues(procedure, args));
}

/** As `call`, but gives a `Values` if the procedure returns none or several. */
export function callForValues(procedure: Value, args: readonly Value[]): Value {
  return callWithBudget(FULL_BUDGET, procedure, args);
}

export function callWithBudget(most: number, procedure: Value, args: readonly Value[]): Value {
  const outerBudget = machine.budget;
  const units = (machine.unitsLeft ??= stackKilobytes() * UNITS_PER_KILOBYTE);
  const barrier = enterExtent({ kind: "barrier", frames: machine.frames });
  machine.budget = Math.min(most, Math.max(LEAST_BUDGET, units >> 2));
  machine.unitsLeft = units - machine.budget;
  machine.frames = undefined;
  let step = () => tailCall(machine.budget, procedure, args);
  try {
    for (;;) {
      try {
        return drive(step, barrier);
      } catch (thrown) {
        if (thrown instanceof Escape && thrown.barrier === barrier) throw thrown;
        step = recover(thrown);
      }
    }
  } finally {
    machine.budget = outerBudget;
    machine.unitsLeft = units;
    // The barrier is still in place only if a `Fatal` is passing through.
    if (machine.extent !== undefined && machine.extent.depth >= barrier.depth) leaveChain(barrier);
  }
}

/** Runs the asyncs that are due. Code that blocks calls this when a signal wakes it. */
export function runAsyncs(): void {
  while (interruptPending()) {
    const thunk = nextAsync();
    if (thunk !== undefined) callForValues(thunk, []);
  }
}

function drive(step: Step, barrier: Extent): Value {
  const budget = machine.budget;
  let result = step();
  for (;;) {
    while (result === undefined) result = takeValues() ?? settle();
    const frame = machine.frames;
    if (frame !== undefined) {
      machine.frames = frame.next;
      machine.height--;
      result = frame.site.resume(budget, frame, result);
    } else {
      const ended = machine.extent!;
      leaveChain(ended);
      if (ended === barrier) return result;
    }
  }
}

function leaveChain({ guard, outer }: Extent): void {
  machine.extent = outer;
  machine.frames = (guard as Prompt | Barrier).frames;
}

/**
 * Finishes an unwinding: links in the frames that it saved, runs any async that is due, and then does the pending
 * step.
 */
function settle(): Result {
  const step = machine.pending!;
  if (machine.first !== machine.last) packFrames(machine.first!, machine.last!);
  linkSavedFrames();
  if (isTooDeep()) throw stackOverflow();
  runtimeHooks.checkDepth?.();
  const thunk = interruptPending() ? nextAsync() : undefined;
  runtimeHooks.takeSample?.();
  return thunk === undefined ? step() : callThen(thunk, step);
}
