/**
 * The state of the running program, and the bookkeeping of an unwinding, which moves the JavaScript stack to the
 * heap. During an unwinding each caller saves its frame, innermost first, and the frames are chained in that
 * order. Every prompt ends one chain and starts another, so that an escape can drop the frames inside it at once.
 * The driver that resumes the frames is in machine.ts.
 */
import { Extent, type Guard, type Prompt } from "./extents.ts";
import { type Frame, hostFrame } from "./frames.ts";
import { intern, type Procedure, type Result, type Values } from "../values/values.ts";

export type Step = () => Result;

/** What an escape does once it has left its prompt, such as calling the handler of a `catch`. It is a tail call. */
export type Landing = (depth: number) => Result;

/**
 * The two registers that change whenever a frame is saved or resumed. V8's write barrier is slow when a new object
 * is stored in an old one, so they live in a small object that is replaced often enough to stay new.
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
  /** The depth budget that the driver gives to each procedure that it calls. */
  budget = 0;
  /**
   * How much of the JavaScript stack, in units of the budget, is left for a driver that is started inside this
   * one.
   */
  unitsLeft: number | undefined = undefined;
  /** An estimate of the number of frames on the heap. Jumps make it wrong, so it only decides when to count them. */
  height = 0;

  /**
   * A call gives `undefined` for one of two reasons: it returns several values, which are here, or the stack is
   * being unwound, and `pending` is what to do afterwards.
   */
  returning: Values | undefined = undefined;
  pending: Step | undefined = undefined;
  /**
   * Set if all that `pending` would do is to escape to this prompt and call `landing`. The unwinding can then stop
   * at the prompt.
   */
  destination: Prompt | undefined = undefined;
  landing: Landing | undefined = undefined;

  /** The first frame of the chain that the current unwinding is building. */
  first: Frame | undefined = undefined;
  /** The outermost prompt that the current unwinding has passed so far. The chain at `first` comes after it. */
  passed: Prompt | undefined = undefined;
  /**
   * The frames that were on the heap before the current unwinding began. It is set when the first prompt is
   * passed.
   */
  older: Frame | undefined = undefined;

  /** The frames that the driver will resume next. The chain ends at the innermost prompt or barrier on the heap. */
  get frames(): Frame | undefined {
    return this.busy.frames;
  }

  set frames(frame: Frame | undefined) {
    this.busy.frames = frame;
  }

  /** The last frame of the chain that starts at `first`. */
  get last(): Frame | undefined {
    return this.busy.last;
  }

  set last(frame: Frame | undefined) {
    this.busy.last = frame;
  }

  /** Replaces `busy` with a new object. Call it before many frames are saved or resumed. */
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
  else startChain(frame);
  machine.last = frame;
  machine.height++;
  return undefined;
}

function startChain(frame: Frame): void {
  machine.refresh();
  machine.first = frame;
  const values = machine.returning;
  if (values === undefined) return;
  // The several values being returned are meant for this frame, so a caller further out must not take them.
  machine.returning = undefined;
  machine.pending = () => values;
}

/**
 * Called when an unwinding passes `prompt`. It ends the current chain; frames saved from now on come after the
 * prompt.
 */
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

/**
 * Whether a throw to `key` is sure to be caught before any handler can look at the stack, so that it needs no
 * backtrace.
 */
export function isCaughtUnseen(key: string): boolean {
  for (let extent = machine.extent; extent !== undefined; extent = extent.outer) {
    const { guard } = extent;
    if (guard.kind === "handling") return false;
    if (guard.kind === "handler" && guard.takes !== "some") return guard.takes === "all";
    if (guard.kind === "prompt" && (guard.catches === true || guard.catches === intern(key))) return true;
  }
  return false;
}

/** Whether the only handler in force is the outermost one, which reports the error and ends the script. */
export function isCaughtOnlyAtTop(): boolean {
  let handlers = 0;
  for (let extent = machine.extent; extent !== undefined && handlers < 2; extent = extent.outer) {
    if (extent.guard.kind === "handler") handlers++;
  }
  return handlers < 2;
}

/** The chains of frames on the heap, innermost first. */
export function* heapChains(): Generator<Frame | undefined> {
  yield machine.frames;
  for (let extent = machine.extent; extent !== undefined; extent = extent.outer) {
    if ("frames" in extent.guard) yield extent.guard.frames;
  }
}

/** An error that Scheme code cannot catch. It goes to the TypeScript code that started the driver. */
export class Fatal {
  constructor(readonly cause: unknown) {}
}

/**
 * An escape that has to pass through TypeScript code which called Scheme at `barrier`. `step` continues it
 * outside.
 */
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
