/** Waiting for a promise. Node's event loop turns during that wait, and at no other time. */
import { nextTurn, turnEventLoop } from "../../../posix/v8/event-loop.ts";
import { POLLIN } from "../../../posix/poll.ts";
import { getpid } from "../../../posix/processes.ts";
import { blockUntil } from "../../system/blocking.ts";
import { type Asyncs, interrupts } from "../../runtime/control/interrupts.ts";
import { refuseIfEmbedded } from "../../system/embedded.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";
import { asRaisable, inJs, isLeaving } from "./calls.ts";
import { JsObject } from "./handles.ts";

/**
 * Exceptions that callbacks have thrown and nothing has caught. Each is raised by the wait during which it
 * happened.
 */
const strays: unknown[] = [];
let listening = false;
/** The thread that is running the event loop, identified by its async queue. */
let turner: Asyncs | undefined;

/** Gives the value of `promise`, which like the operand of `await` may be any value. */
export function awaitPromise(promise: unknown): unknown {
  refuseIfEmbedded("wait for a promise");
  // `process.pid` still has the pid that Node started with, so it differs in a fork.
  if (getpid() !== process.pid)
    throw miscError("cannot wait for a promise in a forked process, which has no event loop");
  if (turner === interrupts.current || (turner !== undefined && interrupts.alone))
    throw miscError("cannot wait in a callback that the event loop is running; return the promise instead");
  listenForStrays();

  let outcome: { value: unknown } | { reason: unknown } | undefined;
  inJs(() =>
    Promise.resolve(promise).then(
      (value) => (outcome = { value }),
      (reason: unknown) => (outcome = { reason }),
    ),
  );
  const settled = () => outcome !== undefined;
  for (turn(); !settled(); turn()) {
    const next = nextTurn();
    if (next === undefined) {
      // V8's own tasks do not keep the loop alive, and are run only while something does.
      setImmediate(() => {});
      turn();
      if (settled() || nextTurn() !== undefined) continue;
      throw miscError("the promise can never settle: JavaScript has nothing left to do");
    }
    const entry = { fd: next.fd, events: POLLIN, revents: 0 };
    blockUntil(() => settled() || entry.revents !== 0, next.milliseconds, [entry]);
  }
  if ("reason" in outcome!) throw asRaisable(outcome.reason);
  return outcome!.value;
}

function turn(): void {
  // Node runs its queued ticks and microtasks when the outermost script returns. Limpet's never does, so run them
  // here.
  const runQueued = () => (process as unknown as { _tickCallback(): void })._tickCallback();
  if (turner !== undefined) blockUntil(() => turner === undefined);
  turner = interrupts.current;
  try {
    inJs(() => {
      for (const step of [runQueued, turnEventLoop, runQueued]) if (!isLeaving()) step();
      if (strays.length > 0) throw strays.shift();
    });
  } finally {
    turner = undefined;
  }
}

function listenForStrays(): void {
  if (listening) return;
  listening = true;
  const note = (thrown: unknown) => isLeaving() || strays.push(thrown);
  process.on("uncaughtException", note);
  // As with a background job, the failure of a promise that the script holds is kept until it waits.
  process.on("unhandledRejection", (reason, promise) => JsObject.holds(promise) || note(reason));
  process.on("rejectionHandled", () => {});
}
