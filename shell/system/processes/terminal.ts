/**
 * The terminal, for jobs that a script waits for and that have a process group of their own.
 *
 * The script's group keeps the terminal, since others in it (a pager, say) may need it, and the keyboard's signals
 * are relayed. A job gets the terminal only once the kernel stops it for touching it. From then on the relay runs
 * the other way.
 */
import { O_CLOEXEC, O_NOCTTY, O_RDWR, open } from "../../../posix/descriptors.ts";
import { unlessFailing } from "../../../posix/errno.ts";
import { getpgid } from "../../../posix/processes.ts";
import {
  type PendingSignal,
  SIG_BLOCK,
  SIG_SETMASK,
  SIGCHLD,
  SIGCONT,
  SIGINT,
  sigprocmask,
  SIGQUIT,
  SIGTSTP,
  SIGTTIN,
  SIGTTOU,
  SIGWINCH,
} from "../../../posix/signals.ts";
import {
  tcgetattr,
  tcgetpgrp,
  TCSANOW,
  tcsetattr,
  tcsetpgrp,
  type TerminalModes,
} from "../../../posix/terminals.ts";
import { after, cancel, type Deadline } from "../deadlines.ts";
import { fatalSignal } from "../ending.ts";
import { atExit } from "../exit.ts";
import { trySignal } from "./children.ts";
import { afterFork } from "./fork.ts";
import { hold, release } from "./held-descriptors.ts";
import { listenFor, signalAction, stopListening } from "../signals.ts";

const RELAYED = [SIGINT, SIGQUIT, SIGTSTP, SIGWINCH, SIGCONT];
/** No signal reports that the script's group has the terminal again, so a job that needs it is retried this often. */
const RETRY_MS = 100;

/** The part of a job that this file uses. */
interface Sharer {
  readonly group: number | undefined;
  signal(signal: number): void;
  stoppedBy(): number | undefined;
}

const attended = new Set<Sharer>();
let terminal: number | undefined;
let loan: { readonly job: Sharer; readonly modes: TerminalModes } | undefined;
let retry: Deadline | undefined;

/** Works from the background too, where the kernel would otherwise stop the caller. */
export function giveTerminal(fd: number, group: number): void {
  const blocked = sigprocmask(SIG_BLOCK, [SIGTTOU]);
  try {
    tcsetpgrp(fd, group);
  } finally {
    sigprocmask(SIG_SETMASK, blocked);
  }
}

export function shareTerminalWith(job: Sharer): void {
  if (terminal === undefined) {
    terminal = unlessFailing(() => hold(() => open("/dev/tty", O_RDWR | O_CLOEXEC | O_NOCTTY)));
    if (terminal === undefined) return;
    for (const signal of RELAYED) if (signalAction(signal).handler !== "ignore") listenFor(signal, relay);
    listenFor(SIGCHLD, tend);
    afterFork.add(forget);
  }
  attended.add(job);
  tend();
}

/** `killedBy` is the signals that ended the job's stages. */
export function stopSharingTerminal(job: Sharer, killedBy: readonly number[]): void {
  if (!attended.delete(job)) return;
  if (loan?.job === job) {
    const { modes } = loan;
    takeBack();
    // A program that was killed had no chance to put the modes back.
    if (killedBy.length > 0) unlessFailing(() => tcsetattr(terminal!, TCSANOW, modes));
    const key = killedBy.find((signal) => signal === SIGINT || signal === SIGQUIT);
    if (key !== undefined && fatalSignal() === undefined) trySignal(0, key);
  }
  if (attended.size > 0) return;
  release(terminal!);
  forget();
}

function relay({ signal, fromTerminal }: PendingSignal): void {
  if (fromTerminal || signal === SIGCONT) for (const job of attended) job.signal(signal);
}

function tend(): void {
  cancel(retry);
  for (const job of attended) {
    const signal = job.stoppedBy();
    if (signal === SIGTTIN || signal === SIGTTOU) {
      if (unlessFailing(() => lendTo(job)) === false) retry = after(RETRY_MS, tend);
    } else if (signal === SIGTSTP && loan?.job === job) {
      takeBack();
      trySignal(0, SIGTSTP);
    }
  }
}

function lendTo(job: Sharer): boolean {
  const owner = tcgetpgrp(terminal!);
  if (owner !== job.group) {
    if (owner !== getpgid()) return false;
    // Whoever started the script may not know to take the terminal back.
    atExit(takeBack);
    loan = { job, modes: tcgetattr(terminal!) };
    giveTerminal(terminal!, job.group!);
  }
  job.signal(SIGCONT);
  return true;
}

function takeBack(): void {
  if (loan === undefined) return;
  loan = undefined;
  unlessFailing(() => giveTerminal(terminal!, getpgid()));
}

function forget(): void {
  for (const signal of RELAYED) stopListening(signal, relay);
  stopListening(SIGCHLD, tend);
  cancel(retry);
  attended.clear();
  afterFork.delete(forget);
  terminal = loan = undefined;
}
