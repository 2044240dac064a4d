/**
 * The driver. Compiled procedures run on the JavaScript stack until one needs the whole continuation: its depth
 * budget ran out, a signal came, or a continuation is captured. It then calls `suspend` and returns `undefined`;
 * each caller saves a frame and returns `undefined` too; and the loop here goes on from the heap.
 */
import { Errno } from "../../../posix/errno.ts";
import { stackKilobytes } from "../../../posix/start.ts";
import { miscError, SchemeError, stackOverflow, systemError } from "../exceptions/errors.ts";
import { raiseLater } from "../exceptions/raise.ts";
import { limitError } from "../values/limits.ts";
import type { Procedure, Result, Value } from "../values/values.ts";
import { firstValue, tailCall, takeValues } from "./calls.ts";
import type { Barrier, Extent, Prompt } from "./extents.ts";
import { hostFrame } from "./frames.ts";
import { interruptPending, nextAsync } from "./interrupts.ts";
import { packFrames } from "./packed-frames.ts";
import { depthWatch, isTooDeep } from "./recursion-limit.ts";
import { dropSavedFrames, enterExtent, linkSavedFrames, machine, type Step } from "./registers.ts";

export { enterExtent, machine, saveFrame, suspend } from "./registers.ts";

/** How deep calls may nest before the stack is moved to the heap. A unit is at most about 200 bytes. */
const FULL_BUDGET = 3000;
const LEAST_BUDGET = 100;
const UNITS_PER_KILOBYTE = 5;

/** An error that Scheme code is not to see: it goes to whoever started the machine. */
export class Fatal {
  constructor(readonly cause: unknown) {}
}

/** Thrown through the TypeScript code that waits at `barrier`, when control leaves that way. */
export class Escape {
  constructor(
    readonly barrier: Extent,
    readonly step: Step,
  ) {}
}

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
    // Only a `Fatal` leaves the barrier standing.
    if (machine.extent !== undefined && machine.extent.depth >= barrier.depth) leaveRun(barrier);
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
      leaveRun(ended);
      if (ended === barrier) return result;
    }
  }
}

function leaveRun({ guard, outer }: Extent): void {
  machine.extent = outer;
  machine.frames = (guard as Prompt | Barrier).frames;
}

/** Links in the frames that an unwinding saved, then does what it was for. */
function settle(): Result {
  const step = machine.pending!;
  if (machine.first !== machine.last) packFrames(machine.first!, machine.last!);
  linkSavedFrames();
  if (isTooDeep()) throw stackOverflow();
  depthWatch.look?.();
  const thunk = interruptPending() ? nextAsync() : undefined;
  return thunk === undefined ? step() : callThen(thunk, step);
}

/** For code that the driver called: calls `thunk`, and then goes on with `step`. */
export function callThen(thunk: Procedure, step: Step): Result {
  machine.frames = hostFrame(step, machine.frames);
  return thunk(machine.budget, 0);
}

/**
 * Says how to go on after a JavaScript exception, for the prompt or the driver that caught it. The frames that it
 * passed are gone, which is sound: it never returns to where it was raised, and it can escape only to a prompt or
 * to a continuation that is on the heap.
 */
export function recover(thrown: unknown): Step {
  dropSavedFrames();
  machine.returning = undefined;
  if (thrown instanceof Fatal) throw thrown;
  return thrown instanceof Escape ? thrown.step : raiseLater(asSchemeError(thrown));
}

function asSchemeError(thrown: unknown): SchemeError {
  if (thrown instanceof SchemeError) return thrown;
  if (thrown instanceof Errno) return systemError(thrown.errno, thrown.path, false);
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  return limitError(thrown) ?? miscError("internal error: ~A", [message], false);
}
