/** Starting, cancelling and ending threads. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { returnAll } from "../../runtime/control/calls.ts";
import { DynamicState } from "../../runtime/control/dynamic-states.ts";
import { extentOf, FENCE } from "../../runtime/control/extents.ts";
import { Frame, hostSite } from "../../runtime/control/frames.ts";
import { passUnnoticed, queueAsync } from "../../runtime/control/interrupts.ts";
import { escapeTo } from "../../runtime/control/jumps.ts";
import { withPrompt } from "../../runtime/control/prompts.ts";
import { enterExtent, machine } from "../../runtime/control/registers.ts";
import { holdPastCleanUp, within } from "../../runtime/control/within.ts";
import { type Procedure, type Result, UNSPECIFIED, type Value } from "../../runtime/values/values.ts";
import { fatalSignal } from "../ending.ts";
import { atExit, terminate } from "../exit.ts";
import { standardPorts } from "../files/standard-ports.ts";
import { afterFork } from "../processes/fork.ts";
import { endAwaitedJobs } from "../processes/job.ts";
import { Line } from "./lines.ts";
import { currentThread, enrol, launch, leaveStack, mainThread, park, threads } from "./scheduler.ts";
import { Thread } from "./thread.ts";
import { exitStatusOf, isQuit, reportUncaught } from "../uncaught.ts";

/** How long a script that a signal is ending waits for its threads' clean-ups. */
const PATIENCE_MS = 5000;

const starters = new WeakMap<Thread, () => void>();
const joiners = new WeakMap<Thread, Line>();
let hooked = false;

/** A thread that will call `thunk`, with the fluids as they are now, once it is started. */
export function makeThread(thunk: Procedure): Thread {
  const thread = new Thread();
  const state = new DynamicState();
  const guarded: Procedure = (depth) =>
    within(depth, { kind: "handler", procedure: dieOf, key: undefined }, thunk);
  const begin = () => {
    state.install();
    enterExtent(FENCE);
    machine.frames = new Frame(atEnd);
    return withPrompt(machine.budget, thread.exit, guarded);
  };
  starters.set(thread, () => launch(thread, begin));
  enrol(thread);
  if (!hooked) atExit(unwindOthers);
  hooked = true;
  afterFork.add(unhook);
  return thread;
}

/** Gives false if it has been started before. A thread that cannot be started is ended. */
export function startThread(thread: Thread): boolean {
  try {
    starters.get(thread)?.();
  } catch (thrown) {
    cancelThread(thread, false);
    throw thrown;
  }
  return starters.delete(thread);
}

/** Has `thread` leave all its extents and end with `result`. For the main thread, that ends the script. */
export function cancelThread(thread: Thread, result: Value): void {
  if (starters.delete(thread)) return retire(thread, result);
  const leave: Procedure = () => {
    if (fatalSignal() !== undefined && holdPastCleanUp(leave)) return passUnnoticed();
    if (extentOf(thread.exit, machine.extent)) return escapeTo(thread.exit, () => returnAll(result));
    return thread === mainThread() ? terminate({ code: 0 }) : UNSPECIFIED;
  };
  if (thread.alive) queueAsync(leave, thread.asyncs);
}

/** Waits for `thread` to end and returns its result. If the time `end` comes first, calls `late` instead. */
export function joinThread(thread: Thread, end: number, late: () => Result): Result {
  if (!joiners.has(thread)) joiners.set(thread, new Line());
  return joiners.get(thread)!.waitUntil(() => thread.result, end, late);
}

/**
 * The last frame of every thread. A thread that has forked is the child's main thread, so there its end is the
 * exit.
 */
const atEnd = hostSite((_depth, _frame, result) => {
  if (currentThread() === mainThread()) terminate({ code: 0 });
  retire(currentThread(), result);
  return leaveStack();
});

const dieOf: Procedure = (_depth, _count, exception) => {
  const thread = currentThread();
  if (!isQuit(exception)) reportUncaught(exception);
  if (thread === mainThread()) terminate({ code: exitStatusOf(exception) });
  if (isQuit(exception)) standardPorts[2].writeString("limpet: exit in a thread ends only that thread\n");
  return escapeTo(thread.exit, () => false);
};

function retire(thread: Thread, result: Value): void {
  thread.result = result;
  thread.asyncs.queue.length = 0;
  threads.delete(thread);
  for (const action of thread.onEnd) action();
  thread.onEnd.clear();
  joiners.get(thread)?.callAll();
}

function unwindOthers(): void {
  if (fatalSignal() === undefined) return;
  const end = monotonicMilliseconds() + PATIENCE_MS;
  const done = () => threads.size === 1;
  for (const thread of threads) if (thread !== currentThread()) cancelThread(thread, false);
  while (!done() && !currentThread().asyncs.due && monotonicMilliseconds() < end) park({ end, done });
  endAwaitedJobs(false);
}

function unhook(): void {
  hooked = false;
}
