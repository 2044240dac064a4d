/** The machine's state, and how the JavaScript stack is moved to the heap. The driver is in machine.ts. */
import { Extent, type Guard, type Prompt } from "./extents.ts";
import { type Frame, hostFrame } from "./frames.ts";
import { intern, type Procedure, type Result, type Values } from "../values/values.ts";

export type Step = () => Result;

/** What an escape does, in tail position, once it has left its prompt. */
export type Landing = (depth: number) => Result;

/**
 * The registers that change with each frame that is saved or resumed. V8 makes a note whenever a young object is stored
 * in an old one, so these are kept in an object that is made afresh from time to time.
 */
class BusyRegisters {
  constructor(
    public frames: Frame | undefined,
    public last: Frame | undefined,
  ) {}
}

class Machine {
  private busy = new BusyRegisters(undefined, undefined);
  extent: Extent | undefined = undefined;
  /** The budget that the driver gives to each call. */
  budget = 0;
  /** The part of the JavaScript stack that the drivers now running cannot have used. */
  unitsLeft: number | undefined = undefined;
  /** About how many frames the heap holds. Jumps leave it wrong, so it only says when to count them. */
  height = 0;

  /** Why a call gave no result: it returns these values, or `pending` is to be done once the stack has unwound. */
  returning: Values | undefined = undefined;
  pending: Step | undefined = undefined;
  /** If `pending` only escapes to this prompt and calls `landing`, the unwinding may stop there. */
  destination: Prompt | undefined = undefined;
  landing: Landing | undefined = undefined;

  /** The frames saved by the unwinding that is under way, since `passed` if it has passed a prompt. */
  first: Frame | undefined = undefined;
  passed: Prompt | undefined = undefined;
  /** The frames that were on the heap before it began, once it has passed a prompt. */
  older: Frame | undefined = undefined;

  /** The frames on the heap, up to the innermost settled prompt or barrier. */
  get frames(): Frame | undefined {
    return this.busy.frames;
  }

  set frames(frame: Frame | undefined) {
    this.busy.frames = frame;
  }

  /** The end of the run that starts at `first`. */
  get last(): Frame | undefined {
    return this.busy.last;
  }

  set last(frame: Frame | undefined) {
    this.busy.last = frame;
  }

  /** Call it before many frames are saved or resumed. */
  refresh(): void {
    this.busy = new BusyRegisters(this.busy.frames, this.busy.last);
  }
}

export const machine = new Machine();

/** Has `step` called once the stack is on the heap. The caller must return the result, `undefined`. */
export function suspend(step: Step): undefined {
  machine.pending = step;
  return undefined;
}

export function saveFrame(frame: Frame): undefined {
  if (machine.last !== undefined) machine.last.next = frame;
  else startRun(frame);
  machine.last = frame;
  machine.height++;
  return undefined;
}

function startRun(frame: Frame): void {
  machine.refresh();
  machine.first = frame;
  const values = machine.returning;
  if (values === undefined) return;
  // The values are for this frame, and no caller further out may take them.
  machine.returning = undefined;
  machine.pending = () => values;
}

/** Ends the run of frames saved so far. Those saved next follow `prompt`. */
export function savePrompt(prompt: Prompt): undefined {
  if (machine.passed !== undefined) {
    machine.passed.frames = machine.first;
  } else {
    machine.older = machine.frames;
    machine.frames = machine.first;
  }
  prompt.settled = true;
  machine.passed = prompt;
  machine.first = machine.last = undefined;
  return undefined;
}

/** Ends an unwinding, joining what it saved to the frames that were on the heap. */
export function linkSavedFrames(): void {
  const { first, last, passed } = machine;
  if (passed !== undefined) {
    if (last !== undefined) last.next = machine.older;
    passed.frames = first ?? machine.older;
  } else if (last !== undefined) {
    last.next = machine.frames;
    machine.frames = first;
  }
  clearUnwinding();
}

/** Ends an unwinding, dropping what it saved. */
export function dropSavedFrames(): void {
  if (machine.passed !== undefined) machine.frames = machine.older;
  clearUnwinding();
}

function clearUnwinding(): void {
  machine.first = machine.last = machine.older = undefined;
  machine.passed = machine.destination = machine.landing = machine.pending = undefined;
}

export function enterExtent(guard: Guard): Extent {
  return (machine.extent = new Extent(guard, machine.extent));
}

/** Whether a throw to `key` would unwind before any handler could look at the stack. */
export function isCaughtUnseen(key: string): boolean {
  for (let extent = machine.extent; extent !== undefined; extent = extent.outer) {
    const { guard } = extent;
    if (guard.kind === "handling") return false;
    if (guard.kind === "handler" && guard.takes !== "some") return guard.takes === "all";
    if (guard.kind === "prompt" && (guard.catches === true || guard.catches === intern(key))) return true;
  }
  return false;
}

/** Whether no handler stands before the outermost, which reports. */
export function isCaughtOnlyAtTop(): boolean {
  let handlers = 0;
  for (let extent = machine.extent; extent !== undefined && handlers < 2; extent = extent.outer) {
    if (extent.guard.kind === "handler") handlers++;
  }
  return handlers < 2;
}

/** The runs of frames on the heap, innermost first. */
export function* heapRuns(): Generator<Frame | undefined> {
  yield machine.frames;
  for (let extent = machine.extent; extent !== undefined; extent = extent.outer) {
    if ("frames" in extent.guard) yield extent.guard.frames;
  }
}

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

/** For code that the driver called: calls `thunk`, and then goes on with `step`. */
export function callThen(thunk: Procedure, step: Step): Result {
  machine.frames = hostFrame(step, machine.frames);
  return thunk(machine.budget, 0);
}
