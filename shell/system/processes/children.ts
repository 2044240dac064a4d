/**
 * This process's children, and the one place where they are reaped. The kernel reports an end only once, so the
 * status is kept here for whoever asks: a job, a process object, or the script's own `waitpid`.
 */
import { ECHILD, Errno, isErrno, unlessFailing } from "../../../posix/errno.ts";
import {
  getpgid,
  getpid,
  getsid,
  waitpid,
  WCONTINUED,
  WNOHANG,
  WUNTRACED,
} from "../../../posix/processes.ts";
import { kill, type PendingSignal, SIGCHLD, SIGHUP } from "../../../posix/signals.ts";
import { blockUntil } from "../blocking.ts";
import { refuseIfEmbedded } from "../embedded.ts";
import { type Dependent, dependents, listenFor, signalAction, stopListening } from "../signals.ts";
import { type Printer, SchemeObject } from "../../runtime/values/values.ts";

export interface Report {
  readonly child: Child;
  readonly status: number;
}

const CONTINUED = 0xffff;
/** The status of a child that foreign code has reaped. */
const LOST = 255 << 8;
/** As in other shells, only so many statuses are kept for a script that never asks. */
const MOST_UNCLAIMED = 32768;

const running = new Map<number, Child>();
/** The running children that are reaped as soon as they end. */
const watched = new Set<Child>();
/** The children that have been reaped but that the script has not waited for, each with its process group. */
const unclaimed = new Map<number, { child: Child; group: number | undefined }>();
let listening = false;

export class Child extends SchemeObject implements Dependent {
  /** The wait status, once it has been reaped. */
  status: number | undefined = undefined;
  /** The signal that it was last seen stopped by. */
  stoppedBy: number | undefined = undefined;
  /** Called when the child has been reaped. It must not run Scheme code. */
  onEnd: (() => void) | undefined = undefined;

  /**
   * The script knows the pid of a `visible` child, and its waits may report that child. Only a job waits for the
   * others.
   */
  constructor(
    readonly pid: number,
    readonly visible: boolean,
  ) {
    super();
    running.set(pid, this);
    unclaimed.delete(pid);
  }

  get ended(): boolean {
    return this.status !== undefined;
  }

  /** Whether the child has yet to be reaped. In a fork this is false for all of the parent's children. */
  get running(): boolean {
    return running.get(this.pid) === this;
  }

  get group(): number | undefined {
    return this.running ? unlessFailing(() => getpgid(this.pid)) : undefined;
  }

  /** Arranges to reap the child as soon as it ends, rather than when it is waited for. */
  watch(): void {
    if (this.running) watched.add(this);
  }

  /** As `watch`, for a child that may have ended already. */
  reapSoon(): void {
    if (watched.has(this)) return;
    this.watch();
    this.poll();
  }

  /**
   * Checks, without waiting, whether the child has ended. With `stops`, also checks whether it has stopped or
   * continued.
   */
  poll(stops = false): void {
    if (!this.running) return;
    const group = this.visible ? this.group : undefined;
    try {
      const { pid, status } = waitpid(this.pid, stops ? WNOHANG | WUNTRACED | WCONTINUED : WNOHANG);
      if (pid !== 0) this.note(status, group);
    } catch (error) {
      if (!isErrno(error, ECHILD)) throw error;
      this.note(LOST);
    }
  }

  note(status: number, group?: number): void {
    if ((status & 0x7f) === 0x7f) {
      this.stoppedBy = status === CONTINUED ? undefined : status >> 8;
      return;
    }
    this.status = status;
    this.stoppedBy = undefined;
    running.delete(this.pid);
    watched.delete(this);
    if (this.visible) unclaimed.set(this.pid, { child: this, group });
    if (unclaimed.size > MOST_UNCLAIMED) unclaimed.delete(unclaimed.keys().next().value!);
    // Drop the callback: the child may be kept for its status, and the callback would keep the whole job in
    // memory.
    const { onEnd } = this;
    this.onEnd = undefined;
    onEnd?.();
  }

  /** Records that the script has received the status, so that no later wait reports it again. */
  claim(): void {
    if (unclaimed.get(this.pid)?.child === this) unclaimed.delete(this.pid);
  }

  signal(signal: number): void {
    if (this.running) trySignal(this.pid, signal);
  }

  passOn(note: PendingSignal): void {
    if (!reachedWholeGroup(note)) this.signal(note.signal);
  }

  print(out: Printer): void {
    out.text(`#<proc ${this.pid}>`);
  }
}

/** Starts listening for SIGCHLD. Call it before making a child, or the child's end could be missed. */
export function expectChildren(): void {
  if (!listening) listenFor(SIGCHLD, reapWatched);
  listening = true;
}

export function childWithPid(pid: number): Child | undefined {
  return running.get(pid) ?? unclaimed.get(pid)?.child;
}

export function visibleChildren(): Child[] {
  return [...running.values()].filter((child) => child.visible);
}

export function forgetParentsChildren(): void {
  running.clear();
  watched.clear();
  unclaimed.clear();
}

/** Whether the terminal sent the signal to every process of the group. A hang-up goes to a session's leader alone. */
export function reachedWholeGroup({ signal, fromTerminal }: PendingSignal): boolean {
  return fromTerminal && !(signal === SIGHUP && getsid() === getpid());
}

/** Gives false if there is no such process or group, or if it has become another user's. */
export function trySignal(target: number, signal: number): boolean {
  try {
    kill(target, signal);
    return true;
  } catch (error) {
    if (error instanceof Errno) return false;
    throw error;
  }
}

/** `waitpid` for the script, which sees only its own children. Gives `undefined` if WNOHANG found none ready. */
export function waitForChild(selector: number, flags: number): Report | undefined {
  if (selector <= 0) refuseIfEmbedded("wait for just any child");
  let outcome: Report | Errno | undefined;
  const look = () => {
    try {
      outcome ??= takeReport(selector, flags);
    } catch (error) {
      if (!(error instanceof Errno)) throw error;
      outcome = error;
    }
    return outcome !== undefined;
  };
  if (!look() && (flags & WNOHANG) === 0) {
    const candidates = selector > 0 ? [running.get(selector)!].filter(Boolean) : visibleChildren();
    const awaited = candidates.filter((child) => selects(selector, child.pid, () => child.group));
    // A listener comes before the script's own SIGCHLD handler, which might take the status first.
    const listener = () => void look();
    listenFor(SIGCHLD, listener);
    for (const child of awaited) dependents.add(child);
    try {
      blockUntil(look);
    } finally {
      for (const child of awaited) dependents.delete(child);
      stopListening(SIGCHLD, listener);
    }
  }
  if (outcome instanceof Errno) throw outcome;
  return outcome;
}

function takeReport(selector: number, flags: number): Report | undefined {
  for (const entry of selector > 0 ? [unclaimed.get(selector)] : unclaimed.values()) {
    if (entry === undefined || !selects(selector, entry.child.pid, () => entry.group)) continue;
    entry.child.claim();
    return { child: entry.child, status: entry.child.status! };
  }
  for (;;) {
    const { pid, status } = waitpid(selector, flags | WNOHANG);
    if (pid === 0) return undefined;
    // An unknown child was inherited through an exec, or is an orphan that process 1 has adopted.
    const child = running.get(pid) ?? new Child(pid, true);
    child.note(status);
    child.claim();
    if (child.visible || selector > 0) return { child, status };
  }
}

function selects(selector: number, pid: number, group: () => number | undefined): boolean {
  if (selector > 0) return selector === pid;
  return selector === -1 || group() === (selector === 0 ? getpgid() : -selector);
}

function reapWatched(): void {
  for (const child of watched) child.poll();
  if (signalAction(SIGCHLD).handler !== "ignore") return;
  // The script ignores SIGCHLD, so the kernel would normally reap its children. Limpet catches the signal, and so
  // must reap them itself.
  try {
    for (let report; (report = waitpid(-1, WNOHANG)).pid !== 0;) {
      const child = running.get(report.pid);
      child?.note(report.status);
      child?.claim();
    }
  } catch (error) {
    if (!isErrno(error, ECHILD)) throw error;
  }
}
