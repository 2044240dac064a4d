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
import { blockUntil } from "./blocking.ts";
import { tailCall } from "../runtime/control/calls.ts";
import { host, refuseIfEmbedded } from "./embedded.ts";
import { addInterruptSource, type Asyncs, interrupts, queueAsync } from "../runtime/control/interrupts.ts";
import { variadic, withSignature } from "../runtime/values/procedures.ts";
import { type Procedure, type Result, UNSPECIFIED } from "../runtime/values/values.ts";

export interface SignalAction {
  /** A procedure is called with the signal's number. */
  readonly handler: "default" | "ignore" | Procedure;
  readonly flags: number;
  /** Of the thread that is to run the handler, if not the main one. */
  readonly asyncs?: () => Asyncs | undefined;
}

/** Children that the script is waiting for, and that should hear of a signal that ends it. */
export interface Dependent {
  passOn(note: PendingSignal): void;
  readonly ended: boolean;
}

type Listener = (note: PendingSignal) => void;

export const dependents = new Set<Dependent>();

/** By default these run the clean-ups before they end the script. */
const ORDERLY = [SIGHUP, SIGINT, SIGPIPE, SIGTERM];
const HARMLESS = [SIGCHLD, SIGCONT, SIGURG, SIGWINCH];

/** How long the clean-ups wait for children that were passed the signal, and may be using what they remove. */
const PATIENCE_MS = 1000;

const actions = new Map<number, SignalAction>();
const inherited = new Map<number, SignalAction>();
const listeners = new Map<number, Set<Listener>>();
/** One for each signal, so that a signal that is waiting already is not queued twice. */
const deliveries = new Map<number, { note: PendingSignal; readonly thunk: Procedure }>();
const deferred = new Map<number, PendingSignal>();
let held: ReadonlySet<number> = new Set();
let dyingOf: number | undefined;
let terminate: (cause: { signal: number }) => never;

/** `end` runs the clean-ups and dies of the signal. A signal that the parent ignored stays ignored. */
export function installDefaultHandlers(end: typeof terminate): void {
  terminate = end;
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

/** For a forked stage, which starts as a program would: with no handlers, but ignoring what its parent did. */
export function forgetSignalHandlers(): void {
  for (const [signal, { handler }] of actions) {
    if (typeof handler === "function") setSignalAction(signal, { handler: "default", flags: 0 });
  }
  holdSignals(new Set());
}

/** For any forked child: what was on its way to the parent is not the child's. */
export function forgetParentsSignals(): void {
  dependents.clear();
  deferred.clear();
  dyingOf = undefined;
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

/** Takes `signal` for the shell's own use: `listener` hears of it, and nothing else comes of it. */
export function reserveSignal(signal: number, listener: Listener): void {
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

/** The signal that is ending the script, if its clean-ups are running for that reason. */
export function fatalSignal(): number | undefined {
  return dyingOf;
}

function arm(signal: number, { handler, flags }: SignalAction): void {
  // A host keeps all the signals that Node can name.
  if (host.embeds && signal <= SIGSYS) return;
  const isOrderly = handler === "default" && (ORDERLY.includes(signal) || held.has(signal));
  // The shell restarts interrupted calls itself. If the kernel did, a handler would wait for the call to end.
  if (typeof handler === "function" || isOrderly) setDisposition(signal, "catch", flags & ~SA_RESTART);
  else if (listeners.get(signal)?.size) setDisposition(signal, "catch", SA_RESTART);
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

function hasEffect(signal: number): boolean {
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

function deliver(depth: number, note: PendingSignal): Result {
  const { signal } = note;
  const { handler } = signalAction(signal);
  if (typeof handler === "function") return tailCall(depth, handler, [signal]);
  if (!hasEffect(signal)) return UNSPECIFIED;
  if (signal === SIGTSTP) return stopUntilContinued();
  if (signal !== SIGPIPE) for (const dependent of dependents) dependent.passOn(note);
  if (dyingOf === undefined) {
    dyingOf = signal;
    if (signal !== SIGPIPE) blockUntil(() => [...dependents].every(({ ended }) => ended), PATIENCE_MS);
  } else if (!(signal === SIGINT && note.fromTerminal)) {
    // Supervisors often send a signal twice, to the process and to its group. Only Ctrl-C cuts a clean-up short.
    return UNSPECIFIED;
  }
  return terminate({ signal: dyingOf });
}

/** The default action of a SIGTSTP that was caught only for a listener's sake. */
function stopUntilContinued(): Result {
  setDisposition(SIGTSTP, "default");
  raise(SIGTSTP);
  arm(SIGTSTP, signalAction(SIGTSTP));
  // In an orphaned group the kernel discards the stop, and no SIGCONT follows.
  for (const listener of listeners.get(SIGCONT) ?? []) listener({ signal: SIGCONT, fromTerminal: false });
  return UNSPECIFIED;
}
