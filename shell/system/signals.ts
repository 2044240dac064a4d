/**
 * What happens when a signal comes. The script's choice for each signal is kept here, apart from the kernel's
 * disposition, because the shell catches some signals for itself while the script sees them at their default.
 */
import {
  getDisposition,
  type PendingSignal,
  raise,
  SA_RESTART,
  setDisposition,
  SIGCHLD,
  SIGCONT,
  SIGHUP,
  SIGINT,
  signalsArePending,
  SIGPIPE,
  SIGSYS,
  SIGTERM,
  SIGTSTP,
  SIGURG,
  SIGWINCH,
  takePendingSignals,
} from "../../posix/signals.ts";
import { addInterruptSource, type Asyncs, interrupts, queueAsync } from "../runtime/control/interrupts.ts";
import { variadic, withSignature } from "../runtime/values/procedures.ts";
import { type Procedure, type Result, UNSPECIFIED } from "../runtime/values/values.ts";
import { host, refuseIfEmbedded } from "./embedded.ts";

export interface SignalAction {
  /** A procedure is called with the signal's number. */
  readonly handler: "default" | "ignore" | Procedure;
  readonly flags: number;
  /** Returns the async queue of the thread that is to run the handler, if that is not the main thread. */
  readonly asyncs?: () => Asyncs | undefined;
}

/** A child or a job that the script is waiting for. A signal that ends the script is passed on to it. */
export interface Dependent {
  passOn(note: PendingSignal): void;
  readonly ended: boolean;
  /** Whether a thread's clean-up is waiting for it, in which case the first signal leaves it alone. */
  readonly spared?: boolean;
}

/** Carries out the action for a signal. It is called as an async. */
type Delivery = (depth: number, note: PendingSignal) => Result;

type Listener = (note: PendingSignal) => void;

export const dependents = new Set<Dependent>();

/** By default these run the clean-ups before they end the script. */
const ORDERLY = [SIGHUP, SIGINT, SIGPIPE, SIGTERM];
const HARMLESS = [SIGCHLD, SIGCONT, SIGURG, SIGWINCH];

const actions = new Map<number, SignalAction>();
const inherited = new Map<number, SignalAction>();
const listeners = new Map<number, Set<Listener>>();
/** One for each signal, so that a signal that is waiting already is not queued twice. */
const deliveries = new Map<number, { note: PendingSignal; readonly thunk: Procedure }>();
const deferred = new Map<number, PendingSignal>();
let held: ReadonlySet<number> = new Set();
let reserved: number | undefined;
let deliver: Delivery;

/** Starts catching the signals that must run the clean-ups. One that the parent ignored stays ignored. */
export function catchSignals(delivery: Delivery): void {
  deliver = delivery;
  addInterruptSource(collect);
  for (const signal of ORDERLY) arm(signal, signalAction(signal));
}

export function signalAction(signal: number): SignalAction {
  let action = actions.get(signal) ?? inherited.get(signal);
  if (action === undefined) {
    action = { handler: getDisposition(signal).disposition === "ignore" ? "ignore" : "default", flags: 0 };
    inherited.set(signal, action);
  }
  return action;
}

/** Gives the action that was in force. */
export function setSignalAction(signal: number, action: SignalAction | "inherited"): SignalAction {
  refuseIfEmbedded("change what a signal does");
  const previous = signalAction(signal);
  const next = action === "inherited" ? inherited.get(signal)! : action;
  arm(signal, next);
  actions.set(signal, next);
  return previous;
}

export function hasSignalHandlers(): boolean {
  return [...actions.values()].some(({ handler }) => typeof handler === "function");
}

export function restoreSignalActions(): void {
  for (const signal of actions.keys()) setSignalAction(signal, "inherited");
}

/**
 * Resets handled signals to their defaults, and leaves ignored ones ignored, as `exec` does. A forked stage calls
 * it.
 */
export function forgetSignalHandlers(): void {
  for (const [signal, { handler }] of actions) {
    if (typeof handler === "function") setSignalAction(signal, { handler: "default", flags: 0 });
  }
  holdSignals(new Set());
}

/** Called in every forked child, to drop the parent's deferred signals and its list of dependents. */
export function forgetParentsSignals(): void {
  dependents.clear();
  deferred.clear();
}

/** Calls `listener`, which must not run Scheme code, whenever `signal` comes, whatever the script's action is. */
export function listenFor(signal: number, listener: Listener): void {
  const action = signalAction(signal);
  listeners.set(signal, (listeners.get(signal) ?? new Set<Listener>()).add(listener));
  arm(signal, action);
}

export function stopListening(signal: number, listener: Listener): void {
  listeners.get(signal)?.delete(listener);
  arm(signal, signalAction(signal));
}

/** Takes `signal` for the shell's own use: `listener` hears of it, and it interrupts a blocked call. */
export function reserveSignal(signal: number, listener: Listener): void {
  reserved = signal;
  inherited.set(signal, { handler: "ignore", flags: 0 });
  listenFor(signal, listener);
}

/** Puts off the actions of `signals`, and of no others, until the next call. Children are not affected. */
export function holdSignals(signals: ReadonlySet<number>): void {
  const changed = [...held, ...signals].filter((signal) => held.has(signal) !== signals.has(signal));
  held = signals;
  for (const signal of changed) arm(signal, signalAction(signal));
  for (const [signal, note] of deferred) {
    if (held.has(signal)) continue;
    deferred.delete(signal);
    schedule(note);
  }
}

function arm(signal: number, { handler, flags }: SignalAction): void {
  // When limpet is embedded, the application keeps control of all the signals that Node can name.
  if (host.embeds && signal <= SIGSYS) return;
  const isOrderly = handler === "default" && (ORDERLY.includes(signal) || held.has(signal));
  // The shell restarts interrupted calls itself. If the kernel did, a handler would wait for the call to end.
  if (typeof handler === "function" || isOrderly) setDisposition(signal, "catch", flags & ~SA_RESTART);
  else if (listeners.get(signal)?.size) setDisposition(signal, "catch", signal === reserved ? 0 : SA_RESTART);
  else setDisposition(signal, handler, flags);
}

function collect(): void {
  if (!signalsArePending()) return;
  for (const note of takePendingSignals()) {
    for (const listener of listeners.get(note.signal) ?? []) listener(note);
    if (held.has(note.signal)) deferred.set(note.signal, note);
    else schedule(note);
  }
}

export function hasEffect(signal: number): boolean {
  const { handler } = signalAction(signal);
  return handler === "default" ? !HARMLESS.includes(signal) : handler !== "ignore";
}

function schedule(note: PendingSignal): void {
  const { signal } = note;
  if (!hasEffect(signal)) return;
  if (!deliveries.has(signal)) {
    const thunk = withSignature((depth) => deliver(depth, deliveries.get(signal)!.note), variadic());
    deliveries.set(signal, { note, thunk });
  }
  const delivery = deliveries.get(signal)!;
  delivery.note = note;
  queueAsync(delivery.thunk, signalAction(signal).asyncs?.() ?? interrupts.main);
}

/** The default action of a SIGTSTP that was caught only for a listener's sake. */
export function stopUntilContinued(): Result {
  setDisposition(SIGTSTP, "default");
  raise(SIGTSTP);
  arm(SIGTSTP, signalAction(SIGTSTP));
  // In an orphaned group the kernel discards the stop, and no SIGCONT follows.
  for (const listener of listeners.get(SIGCONT) ?? []) listener({ signal: SIGCONT, fromTerminal: false });
  return UNSPECIFIED;
}
