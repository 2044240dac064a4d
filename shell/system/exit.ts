/** The life of a process: it starts with no handlers or clean-ups, and every way out of it ends in `terminate`. */
import { exitNow, getpid } from "../../posix/processes.ts";
import { dieOfSignal, SIGPIPE } from "../../posix/signals.ts";
import { type Extent, FENCE, Shelter } from "../runtime/control/extents.ts";
import { currentBindings } from "../runtime/control/fluids.ts";
import { dropAsyncs, unblockAsyncs } from "../runtime/control/interrupts.ts";
import { callForValues } from "../runtime/control/machine.ts";
import { enterExtent, machine } from "../runtime/control/registers.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import { exceptionKind } from "../runtime/exceptions/throws.ts";
import { intern, type Procedure, type Value } from "../runtime/values/values.ts";
import { refuseIfEmbedded } from "./embedded.ts";
import { fatalSignal, noteFatalTimeout } from "./ending.ts";
import { flushAllPorts } from "./files/standard-ports.ts";
import { exitStatusOf, isQuit, reportUncaught } from "./uncaught.ts";

export type Cause = { readonly code: number } | { readonly signal: number };

const hooks: { readonly run: () => void; readonly pid: number }[] = [];
/** The extents still to be left. There is more than one list if a clean-up was itself cut short. */
const unleft: Extent[] = [];
const parentsExtents = new WeakSet<Extent>();
let outcome: Cause = { code: 0 };
let ending = false;
let finishing = false;
/**
 * Whether a fatal signal decides the exit status. It is false if `primitive-exit` was called after the signal
 * came.
 */
let heedsSignal = true;

/**
 * Arranges to call `run` when this process ends, but not when a forked child of it does. The hook that was added
 * last runs first. Returns a function that removes the hook.
 */
export function atExit(run: () => void): () => void {
  const hook = { run, pid: getpid() };
  hooks.push(hook);
  return () => {
    if (hooks.includes(hook)) hooks.splice(hooks.indexOf(hook), 1);
  };
}

/** Work that limpet itself puts off until the process ends or calls `exec`, such as writing the cache. */
export const beforeLeaving = new Set<() => void>();

/** Call it just before this process runs another program. */
export function prepareForExec(): void {
  flushAllPorts();
  for (const work of beforeLeaving) work();
}

/**
 * Runs `thunk` as a whole program, and then exits. The current `dynamic-wind`s, handlers and prompts belong to the
 * parent process, so they are dropped. Fluids keep their values.
 */
export function runAsProcess(thunk: Procedure): never {
  for (const { fluid } of currentBindings()) fluid.set(fluid.value);
  if (machine.extent !== undefined) dropAsyncs();
  unblockAsyncs();
  unleft.length = 0;
  ending = finishing = false;
  outcome = { code: 0 };
  disownExtents();
  enterExtent({ kind: "handler", procedure: dieOfException, key: undefined });
  callForValues(thunk, []);
  return terminate({ code: 0 });
}

const dieOfException: Procedure = (_depth, _count, exception) => terminateWithException(exception);

/** Reports `exception` as one that nothing caught, and ends as `terminate` does. */
export function terminateWithException(exception: Value): never {
  noteException(exception);
  return terminate(outcome);
}

/**
 * Calls `first`, runs the clean-up of every extent, and then ends as `terminateWithoutUnwinding` does. A clean-up
 * cannot prevent the exit. If a clean-up calls this, the rest of that clean-up is skipped and the others still
 * run.
 */
export function terminate(cause: Cause, first?: () => void): never {
  refuseIfEmbedded("end the process");
  ending = true;
  note(cause);
  heedsSignal = true;
  if (machine.extent !== undefined) unleft.push(machine.extent);
  if (first !== undefined) cleanUp(first);
  for (let extent; (extent = unleft.pop()) !== undefined;) {
    const { guard, outer } = extent;
    if (outer !== undefined) unleft.push(outer);
    if (guard.kind === "swap") guard.swap();
    else if (guard.kind === "wind" && !parentsExtents.has(extent))
      cleanUp(() => callForValues(guard.after, []));
  }
  return finish();
}

/** Runs the exit hooks, flushes the ports, and exits or dies of the signal. */
export function terminateWithoutUnwinding(cause: Cause): never {
  refuseIfEmbedded("end the process");
  outcome = cause;
  heedsSignal = fatalSignal() === undefined;
  unleft.length = 0;
  return finish();
}

/**
 * Marks the current extents as the parent's, so that a forked child does not run their clean-ups when it
 * terminates.
 */
export function disownWinds(): void {
  for (let extent = machine.extent; extent !== undefined; extent = extent.outer) parentsExtents.add(extent);
}

/** Whether the script is over, and only the exit hooks are left. */
export function isFinishing(): boolean {
  return finishing;
}

/** The status that a shell would report if the process ended now, or `undefined` unless it is ending. */
export function statusOfEnding(): number | undefined {
  if (!ending) return undefined;
  const signal = "signal" in outcome ? outcome.signal : heedsSignal ? fatalSignal() : undefined;
  const code = "code" in outcome ? outcome.code & 0xff : 0;
  return signal === undefined || (signal === SIGPIPE && code !== 0) ? code : 128 + signal;
}

function finish(): never {
  ending = finishing = true;
  for (let hook; (hook = hooks.pop()) !== undefined;) {
    if (hook.pid === getpid()) cleanUp(hook.run);
  }
  cleanUp(flushAllPorts);
  for (const work of beforeLeaving) work();
  const signal = fatalSignal();
  if (signal !== undefined && heedsSignal) note({ signal });
  return "signal" in outcome ? dieOfSignal(outcome.signal) : exitNow(outcome.code & 0xff);
}

/**
 * Records the cause of the exit. The first failure is kept, except that a signal other than SIGPIPE replaces a
 * code.
 */
function note(cause: Cause): void {
  if ("signal" in outcome) return;
  if (outcome.code === 0 || ("signal" in cause && cause.signal !== SIGPIPE)) outcome = cause;
}

function noteException(exception: Value): void {
  note({ code: exitStatusOf(exception) });
  if (exceptionKind(exception) === intern("timeout")) noteFatalTimeout();
  if (!isQuit(exception)) reportUncaught(exception);
}

function cleanUp(action: () => unknown): void {
  disownExtents();
  enterExtent(new Shelter("clean-up"));
  attempt(action, () => {}, noteException);
}

function disownExtents(): void {
  machine.extent = machine.frames = undefined;
  enterExtent(FENCE);
}
