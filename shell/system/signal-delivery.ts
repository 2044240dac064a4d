/** Acting on a signal: calling the script's handler, or ending the script. This loads when the first one comes. */
import { monotonicMilliseconds } from "../../posix/clocks.ts";
import { type PendingSignal, SIGINT, SIGPIPE, SIGTSTP } from "../../posix/signals.ts";
import { Shelter } from "../runtime/control/extents.ts";
import { interrupts, passUnnoticed } from "../runtime/control/interrupts.ts";
import { holdPastCleanUp, withShelter } from "../runtime/control/within.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import { variadic, withSignature } from "../runtime/values/procedures.ts";
import { type Procedure, type Result, UNSPECIFIED } from "../runtime/values/values.ts";
import { blockUntil } from "./blocking.ts";
import { after } from "./deadlines.ts";
import { fatalSignal, noteFatalSignal, patienceWhileDying } from "./ending.ts";
import { terminate } from "./exit.ts";
import { type Dependent, dependents, hasEffect, signalAction, stopUntilContinued } from "./signals.ts";

/** The longest that a signal handler may delay a time limit, or the asyncs that were queued along with its signal. */
export const HANDLER_PATIENCE_MS = 1000;

/**
 * Supervisors often send a signal twice, to the process and then to its group. A repeat that comes this soon is
 * taken for the same request.
 */
const ECHO_MS = 150;

let firstCameAt = 0;

export function deliver(depth: number, note: PendingSignal): Result {
  const { signal } = note;
  const { handler } = signalAction(signal);
  if (typeof handler === "function") return callHandler(depth, handler, signal);
  if (!hasEffect(signal)) return UNSPECIFIED;
  if (signal === SIGTSTP) return stopUntilContinued();
  return fatalSignal() === undefined ? heedFirst(note) : heedAnother(note);
}

/**
 * Calls a signal's handler. Other queued asyncs are held back while it runs, because if one of them ran first and
 * escaped, this signal would be lost.
 */
function callHandler(depth: number, handler: Procedure, signal: number): Result {
  const shelter = new Shelter("handler");
  const others = interrupts.current.queue.splice(0);
  for (const thunk of others) shelter.hold(thunk);
  if (others.length > 0) after(HANDLER_PATIENCE_MS, () => shelter.release());
  return withShelter(depth, shelter, (inner) => handler(inner, 1, signal), UNSPECIFIED);
}

/** Handles the first fatal signal. It is recorded at once, so the script dies of it whatever happens next. */
function heedFirst(note: PendingSignal): Result {
  firstCameAt = monotonicMilliseconds();
  noteFatalSignal(note.signal);
  if (note.signal === SIGPIPE || isInterruptKey(note)) return die(note);
  const dieAfterCleanUp = withSignature(() => {
    // A child that the clean-up forked has not been signalled.
    if (fatalSignal() === undefined) return passUnnoticed();
    return holdPastCleanUp(dieAfterCleanUp) ? passUnnoticed() : die(note, true);
  }, variadic());
  return dieAfterCleanUp(0, 0);
}

function heedAnother(note: PendingSignal): Result {
  const isRepeat = note.signal === fatalSignal() && monotonicMilliseconds() - firstCameAt > ECHO_MS;
  return isInterruptKey(note) || (isRepeat && note.signal !== SIGPIPE) ? die(note) : passUnnoticed();
}

function isInterruptKey({ signal, fromTerminal }: PendingSignal): boolean {
  return signal === SIGINT && fromTerminal;
}

/** Abandons whatever is running, a clean-up included, and goes on with the clean-ups that are left. */
function die(note: PendingSignal, sparingThreads = false): never {
  const cause = { signal: fatalSignal()! };
  if (note.signal === SIGPIPE) return terminate(cause);
  const told = [...dependents].filter(({ spared }) => !(sparingThreads && spared));
  for (const dependent of told) dependent.passOn(note);
  return terminate(cause, () => waitFor(told));
}

/**
 * Waits briefly for the children, which may still be using files that the clean-ups will remove. If a signal
 * handler throws meanwhile, the exception is dropped and the wait goes on.
 */
function waitFor(children: readonly Dependent[]): void {
  const end = monotonicMilliseconds() + patienceWhileDying();
  const wait = () =>
    blockUntil(() => children.every(({ ended }) => ended), Math.max(0, end - monotonicMilliseconds()));
  while (attempt(wait, () => undefined) === undefined);
}
