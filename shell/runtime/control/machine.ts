/**
 * The driver. Compiled procedures run on the JavaScript stack until one needs the whole continuation: its depth
 * budget ran out, a signal came, or a control operator was called. It then calls `suspend` and returns
 * `undefined`; each caller saves a frame and returns `undefined` too; and the loop here goes on from the heap.
 */
import { Errno } from "../../../posix/errno.ts";
import { miscError, SchemeError, stackOverflow, systemError } from "../errors.ts";
import type { Procedure, Result, Value } from "../values.ts";
import { firstValue, tailCall, takeValues } from "./calls.ts";
import { Extent, type Guard } from "./extents.ts";
import { Frame, hostFrame } from "./frames.ts";
import { interruptPending, nextAsync } from "./interrupts.ts";

/** How deep calls may nest before the stack is moved to the heap. A unit is at most about 200 bytes. */
const OUTER_BUDGET = 3000;
/** The same for a call from TypeScript code, which has used an unknown part of the stack. */
const NESTED_BUDGET = 400;

class Machine {
  /** The frames on the heap, up to the innermost prompt or barrier. */
  frames: Frame | undefined = undefined;
  extent: Extent | undefined = undefined;
  /** The budget that the driver gives to each call. */
  budget = 0;
  /** Makes the call that raises, in Scheme, an error that TypeScript code threw. */
  raise: (error: SchemeError) => Result = (error) => {
    throw new Fatal(error);
  };

  /** The frames saved so far by the unwinding that is under way, innermost first. */
  first: Frame | undefined = undefined;
  last: Frame | undefined = undefined;
  pending: (() => Result) | undefined = undefined;
}

export const machine = new Machine();

/** An error that Scheme code is not to see: it goes to whoever started the machine. */
export class Fatal {
  constructor(readonly cause: unknown) {}
}

/** Thrown through the TypeScript code that waits at `barrier`, when control leaves that way. */
export class Escape {
  constructor(
    readonly barrier: Extent,
    readonly step: () => Result,
  ) {}
}

/** Has `step` called once the stack is on the heap. The caller must return the result, `undefined`. */
export function suspend(step: () => Result): undefined {
  machine.pending = step;
  return undefined;
}

export function saveFrame(frame: Frame): undefined {
  if (machine.last === undefined) machine.first = frame;
  else machine.last.next = frame;
  machine.last = frame;
  return undefined;
}

export function enterExtent(guard: Guard): Extent {
  return (machine.extent = new Extent(guard, machine.extent));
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
  const outerBudget = machine.budget;
  const barrier = enterExtent({ kind: "barrier", frames: machine.frames });
  machine.budget = outerBudget === 0 ? OUTER_BUDGET : NESTED_BUDGET;
  machine.frames = undefined;
  let step = () => tailCall(machine.budget, procedure, args);
  try {
    for (;;) {
      try {
        return drive(step, barrier);
      } catch (thrown) {
        step = recover(thrown, barrier);
      }
    }
  } finally {
    machine.budget = outerBudget;
  }
}

/** Runs the asyncs that are due. Code that blocks calls this when a signal wakes it. */
export function runAsyncs(): void {
  while (interruptPending()) {
    const thunk = nextAsync();
    if (thunk !== undefined) callForValues(thunk, []);
  }
}

function drive(step: () => Result, barrier: Extent): Value {
  const budget = machine.budget;
  let result = step();
  for (;;) {
    while (result === undefined) result = settle();
    const frame = machine.frames;
    if (frame !== undefined) {
      machine.frames = frame.next;
      result = frame.site.resume(budget, frame, result);
    } else {
      const ended = machine.extent!;
      machine.extent = ended.outer;
      machine.frames = (ended.guard as { frames?: Frame }).frames;
      if (ended === barrier) return result;
    }
  }
}

/** Links in the frames that an unwinding saved, then does what it was for. */
function settle(): Result {
  if (machine.last !== undefined) {
    machine.last.next = machine.frames;
    machine.frames = machine.first;
    machine.first = machine.last = undefined;
  }
  const step = machine.pending;
  if (step === undefined) return takeValues();
  machine.pending = undefined;
  const thunk = interruptPending() ? nextAsync() : undefined;
  return thunk === undefined ? step() : callThen(thunk, step);
}

/** For code that the driver called: calls `thunk`, and then goes on with `step`. */
export function callThen(thunk: Procedure, step: () => Result): Result {
  machine.frames = hostFrame(step, machine.frames);
  return thunk(machine.budget, 0);
}

/**
 * Says how to go on after a JavaScript exception. The frames that were on the stack are gone, which is sound:
 * such an error never returns to where it was raised, and whatever it can escape to is already on the heap.
 */
function recover(thrown: unknown, barrier: Extent): () => Result {
  machine.first = machine.last = machine.pending = undefined;
  if (thrown instanceof Fatal) throw thrown;
  if (thrown instanceof Escape) {
    if (thrown.barrier === barrier) throw thrown;
    return thrown.step;
  }
  const error = asSchemeError(thrown);
  return () => machine.raise(error);
}

function asSchemeError(thrown: unknown): SchemeError {
  if (thrown instanceof SchemeError) return thrown;
  if (thrown instanceof Errno) return systemError(thrown.errno, thrown.path, false);
  const message = thrown instanceof Error ? thrown.message : String(thrown);
  if (!(thrown instanceof RangeError)) return miscError("internal error: ~A", [message], false);
  if (message.includes("call stack")) return stackOverflow();
  return miscError("too large: ~A", [message], false);
}
