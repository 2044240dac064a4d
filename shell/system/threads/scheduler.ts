/**
 * Switching threads. A thread that is pre-empted, or waits for another, unwinds to the heap as `call/cc` does, and
 * the driver goes on with another's frames. One that waits inside a primitive cannot unwind: it keeps its
 * JavaScript stack, and the others move to a spare one. The main thread never leaves the process's own.
 */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import type { PollEntry } from "../../../posix/poll.ts";
import { patchProblem } from "../../../posix/v8/patches.ts";
import { makeStack, runningStack, type Stack, switchStack } from "../../../posix/v8/stacks.ts";
import { hostFrame } from "../../runtime/control/frames.ts";
import {
  interrupts,
  raiseIfDue,
  raiseInterrupt,
  withoutOtherThreads,
} from "../../runtime/control/interrupts.ts";
import { callForValues } from "../../runtime/control/machine.ts";
import { Fatal, machine, type Step, suspend } from "../../runtime/control/registers.ts";
import { afterAsyncs } from "../../runtime/control/within.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";
import { runtimeHooks } from "../../runtime/hooks.ts";
import { type Procedure, type Result, UNSPECIFIED } from "../../runtime/values/values.ts";
import { sleepFor } from "../blocking.ts";
import { after, cancel, type Deadline } from "../deadlines.ts";
import { fatalSignal } from "../ending.ts";
import { isFinishing, terminateWithoutUnwinding } from "../exit.ts";
import { standardPorts } from "../files/standard-ports.ts";
import { systemHooks } from "../hooks.ts";
import { afterFork } from "../processes/fork.ts";
import { forgetAllWaits, hasRivals, putToSleep, runnable, takeNext, wake } from "./readiness.ts";
import { Thread, type Wait } from "./thread.ts";

const SLICE_MS = 10;

/** The threads that have not ended, oldest first. */
export const threads = new Set<Thread>();
const spareStacks: Stack[] = [];
/** The value of `machine.unitsLeft` on a spare stack, when only its own driver is running. */
let unitsAtBottom: number | undefined;
let main: Thread | undefined;
let running: Thread;
let ticker: Deadline | undefined;
/** Whether the running thread has used up its slice, or the main thread has a signal to handle. */
let switchIsDue = false;
/** Work that the running thread needs done on the main thread's stack. It returns the stack to switch back to. */
let errand: (() => Stack) | undefined;

export function mainThread(): Thread {
  if (main === undefined) {
    running = main = new Thread(interrupts.current);
    enrol(main);
    afterFork.add(keepOnlyRunning);
  }
  return main;
}

export function currentThread(): Thread {
  mainThread();
  return running;
}

export function enrol(thread: Thread): void {
  mainThread();
  threads.add(thread);
  thread.asyncs.onDue = () => {
    wake(thread);
    if (thread !== main || thread === running) return;
    runnable.unshift(thread);
    switchIsDue = true;
    raiseInterrupt();
  };
}

/** Has `thread`, which has never run, begin with `step`. */
export function launch(thread: Thread, step: Step): void {
  const problem = patchProblem("stacks");
  if (problem !== undefined) throw miscError("threads are not available, because ~A", [problem]);
  keepSpareStack();
  systemHooks.runOtherThreads = runOthers;
  systemHooks.onMainStack = onMainStack;
  runtimeHooks.preemption = preemption;
  thread.frames = hostFrame(step, undefined);
  runnable.push(thread);
  keepTicking();
}

/**
 * Lets other threads run. Asyncs run before it returns, so a thread that was cancelled meanwhile does no more
 * work.
 */
export const yieldToOthers: Procedure = () =>
  suspend(() => giveWay(undefined, () => afterAsyncs(UNSPECIFIED)));

/**
 * Lets other threads run, and then continues with `next`. With a `wait`, this thread sleeps until the wait may be
 * over. Call it from a `Step`.
 */
export function giveWay(wait: Wait | undefined, next: Step): Result {
  machine.frames = hostFrame(next, machine.frames);
  if (interrupts.alone) {
    waitAlone(wait);
  } else if (isMovable()) {
    standAside(wait);
    leaveStack();
  } else {
    park(wait);
  }
  return UNSPECIFIED;
}

function waitAlone(wait: Wait | undefined): void {
  if (wait === undefined) return;
  if (wait.end !== Infinity) return void sleepFor(wait.end - monotonicMilliseconds(), true);
  currentThread().failure = () =>
    miscError(
      "deadlock: only the main thread can wait for another in a callback from C or JavaScript",
      [],
      false,
    );
}

/**
 * Makes the driver continue with another thread. Call it from a `Step`, once the current thread has ended or all
 * of its frames are on the heap.
 */
export function leaveStack(): Result {
  const { stack } = runNext();
  if (stack !== undefined) {
    spareStacks.push(runningStack());
    moveTo(stack);
  }
  return UNSPECIFIED;
}

/** Lets the others run while this thread keeps its stack. */
export function park(wait: Wait | undefined): void {
  const self = currentThread();
  if (threads.size > 1) keepSpareStack();
  standAside(wait);
  self.stack = runningStack();
  const next = runNext();
  if (next !== self) moveTo(next.stack ?? spareStacks.pop()!);
  self.stack = undefined;
}

function runOthers(done: () => boolean, timeoutMs: number, pollSet: readonly PollEntry[]): boolean {
  if (threads.size === 1 || interrupts.alone || isEnding()) return false;
  park({ end: monotonicMilliseconds() + timeoutMs, done, pollSet });
  throwFailure();
  return true;
}

/** Throws the error that the running thread was woken to receive, if there is one. */
export function throwFailure(): void {
  const { failure } = running;
  running.failure = undefined;
  if (failure !== undefined) throw failure();
}

/** Whether the main thread is ending the script. Other threads then run only if a clean-up waits for one of them. */
function isEnding(): boolean {
  return running === main && (isFinishing() || fatalSignal() !== undefined);
}

function isMovable(): boolean {
  return currentThread() !== main && machine.unitsLeft === unitsAtBottom;
}

function standAside(wait: Wait | undefined): void {
  if (wait === undefined || running.asyncs.due) runnable.push(running);
  else putToSleep(running, wait);
}

/** Chooses a thread, and loads it into the machine. */
function runNext(): Thread {
  if (runnable.isEmpty) stopTicking();
  const previous = running;
  const next = takeNext(main!);
  if (next !== previous) {
    previous.unload();
    (running = next).load();
  }
  switchIsDue = false;
  keepTicking();
  raiseIfDue();
  return next;
}

function moveTo(stack: Stack): void {
  const { budget, unitsLeft } = machine;
  for (let to: Stack | undefined = stack; to !== undefined; to = errand?.()) {
    switchStack(to);
    machine.budget = budget;
    machine.unitsLeft = unitsLeft;
  }
}

/**
 * Calls `action` on the main thread's stack. The main thread is parked in `moveTo`, and stays there until `action`
 * returns.
 */
function onMainStack<T>(action: () => T): T {
  const owner = mainThread();
  const home = runningStack();
  if (running === owner || home === owner.stack) return action();
  let outcome: { value: T } | { thrown: unknown };
  errand = () => {
    errand = undefined;
    try {
      outcome = { value: withoutOtherThreads(action) };
    } catch (thrown) {
      outcome = { thrown };
    }
    return main === owner
      ? home
      : abandon("a process that a thread forks in a callback cannot return from it");
  };
  moveTo(owner.stack!);
  if ("thrown" in outcome!) throw outcome.thrown;
  return outcome!.value;
}

function abandon(reason: string): never {
  standardPorts[2].writeString(`limpet: ${reason}\n`);
  return terminateWithoutUnwinding({ code: 1 });
}

function keepSpareStack(): void {
  if (spareStacks.length === 0) spareStacks.push(makeStack(driveForEver));
}

/** A thread's last frame calls `leaveStack`, so the driver always has more to do. */
function driveForEver(): never {
  let { frames, extent } = machine;
  const takeOver: Procedure = () => {
    unitsAtBottom = machine.unitsLeft;
    machine.frames = frames;
    machine.extent = extent;
    frames = extent = undefined;
    return UNSPECIFIED;
  };
  machine.frames = machine.extent = machine.unitsLeft = undefined;
  try {
    callForValues(takeOver, []);
  } catch (thrown) {
    return abandon(`internal error in a thread: ${String(thrown instanceof Fatal ? thrown.cause : thrown)}`);
  }
  return abandon("internal error: a thread returned past its last frame");
}

function keepTicking(): void {
  if (ticker === undefined && hasRivals()) ticker = after(SLICE_MS, tick);
}

function stopTicking(): void {
  cancel(ticker);
  ticker = undefined;
}

function tick(): void {
  switchIsDue = true;
  ticker = undefined;
  // If the running thread is waiting too, nobody has a slice to use up.
  if (running.wait === undefined && running.alive) keepTicking();
}

function preemption(): Procedure | undefined {
  if (!switchIsDue || interrupts.alone || isEnding()) return undefined;
  switchIsDue = false;
  return yieldToOthers;
}

/** As in POSIX, only the thread that forked goes on in the child. */
function keepOnlyRunning(): void {
  for (const thread of threads) thread.lost = thread !== running;
  threads.clear();
  threads.add((main = running));
  interrupts.main = running.asyncs;
  forgetAllWaits();
  spareStacks.length = 0;
  ticker = undefined;
  switchIsDue = interrupts.alone = false;
}
