/** A job: the children that one command started, and the pumps that serve them. */
import { groupsBelow, hasLiveMember } from "../../../posix/groups.ts";
import { getpid, terminatingSignal } from "../../../posix/processes.ts";
import { type PendingSignal, SIGCONT, SIGINT, SIGKILL, SIGTERM } from "../../../posix/signals.ts";
import { blockAsyncs } from "../../runtime/control/interrupts.ts";
import { runningCleanUp } from "../../runtime/control/within.ts";
import { runtimeHooks } from "../../runtime/hooks.ts";
import { blockUntil } from "../blocking.ts";
import { after, cancel, type Deadline } from "../deadlines.ts";
import { fatalSignal, isFork, patienceWhileDying } from "../ending.ts";
import { atExit } from "../exit.ts";
import { type Child, reachedWholeGroup, trySignal } from "./children.ts";
import type { Command, Remote, StartFailure } from "./command.ts";
import type { Feed, Outlet } from "./pumps.ts";
import { shareTerminalWith, stopSharingTerminal } from "./terminal.ts";
import { type Dependent, dependents } from "../signals.ts";

/** The time between SIGTERM and SIGKILL. */
const GRACE_MS = 2000;
/** No signal reports that a grandchild has ended, so its process group is checked this often. */
const GROUP_POLL_MS = 10;

export interface Stage {
  readonly argv: readonly string[];
  readonly ok: readonly number[] | undefined;
  readonly child: Child;
  readonly failure?: StartFailure;
  /** Set if the stage is the `ssh` of an `on-host` form, which reports a death by signal as an exit code. */
  readonly remote?: Remote;
}

/** The jobs that the script is blocked on, which must not outlive it if it exits from a signal handler. */
const awaited = new Set<Job>();
/** In a fork, the jobs that have a group of their own, which a signal to the fork's group does not reach. */
const outOfReach = new Set<Job>();
/** The pid of the process in which `endJobsAtExit` has added its exit hook. */
let hookedProcess: number | undefined;

export class Job implements Dependent {
  readonly stages: Stage[] = [];
  /** Its own process group, for as long as that may have members. */
  group: number | undefined = undefined;
  timedOut = false;
  /** Called when the last child has been reaped. They must not run Scheme code. */
  readonly onEnd: (() => void)[] = [];
  private readonly owner = getpid();
  private live = 0;
  private limit: Deadline | undefined = undefined;
  private grace: Deadline | undefined = undefined;
  private killed = false;
  /** The fatal signal that the script has passed on to it. */
  passedSignal: number | undefined = undefined;
  spared = false;
  /** Gives what has been captured of a descriptor's output, for the error if the job fails. */
  readonly captures = new Map<number, () => Uint8Array>();

  constructor(
    readonly command: Command,
    private readonly feeds: readonly Feed[] = [],
    private readonly drains: readonly Outlet[] = [],
  ) {}

  get ended(): boolean {
    return this.live === 0;
  }

  get last(): Child {
    return this.stages.at(-1)!.child;
  }

  /** Whether all that its children wrote has reached the ports. */
  get drained(): boolean {
    return this.drains.every((drain) => drain.finished);
  }

  /** Whether there is nothing more to wait for. */
  get done(): boolean {
    return this.ended && (this.drained || this.timedOut);
  }

  /** True in a forked copy of the process that started it, which cannot wait for it. */
  get inherited(): boolean {
    return this.owner !== getpid();
  }

  add(stage: Stage): void {
    this.stages.push(stage);
    if (stage.child.ended) return;
    this.live++;
    stage.child.onEnd = () => {
      if (--this.live === 0) this.finish();
    };
  }

  /** Call it once the last stage has been added. */
  begin(): void {
    const { timeoutMs } = this.command;
    if (timeoutMs !== undefined) this.limit = after(timeoutMs, () => this.expire());
    if (this.group !== undefined && isFork()) {
      outOfReach.add(this);
      endJobsAtExit();
    }
    if (this.ended) this.finish();
  }

  signal(signal: number): void {
    if (this.group !== undefined) trySignal(-this.group, signal);
    for (const { child } of this.stages) {
      // A child that has left the group is the job's all the same.
      if (this.group === undefined || child.group !== this.group) child.signal(signal);
      if (signal === SIGCONT) child.stoppedBy = undefined;
    }
  }

  /** The signal that has stopped any of its children. */
  stoppedBy(): number | undefined {
    for (const { child } of this.stages) child.poll(true);
    return this.stages.find(({ child }) => child.stoppedBy !== undefined)?.child.stoppedBy;
  }

  passOn(note: PendingSignal): void {
    this.passedSignal = note.signal;
    if (reachedWholeGroup(note) && this.group === undefined) return;
    // terminal.ts has relayed the keyboard's signals already.
    if (!note.fromTerminal || note.signal !== SIGINT) this.signal(note.signal);
    if (this.group !== undefined) this.signal(SIGCONT);
  }

  /**
   * Makes this a foreground job until it ends or `leave` is called: it gets the script's signals and its terminal.
   */
  attend(): void {
    if (this.ended) return;
    dependents.add(this);
    // Only threads need this. Without them, a signal that comes during a clean-up waits until the clean-up is
    // over.
    this.spared = runtimeHooks.preemption !== undefined && runningCleanUp() !== undefined;
    if (this.group !== undefined) shareTerminalWith(this);
  }

  leave(): void {
    if (!dependents.delete(this)) return;
    stopSharingTerminal(
      this,
      this.stages.flatMap(({ child }) => terminatingSignal(child.status ?? 0) ?? []),
    );
  }

  /** Waits for its end, and for its output. If a signal handler escapes from the wait, the job is ended. */
  wait(): void {
    if (this.inherited) return;
    endJobsAtExit();
    awaited.add(this);
    try {
      this.waitAttended();
    } catch (escape) {
      endJobs([this]);
      throw escape;
    } finally {
      awaited.delete(this);
    }
  }

  /** Waits until the job ends or stops, and returns the signal if it stopped. The caller manages the terminal. */
  waitForEndOrStop(): number | undefined {
    let signal: number | undefined;
    blockUntil(() => (signal = this.stoppedBy()) !== undefined || this.done);
    return signal;
  }

  /** Sends SIGTERM to the job's processes, and SIGKILL if they have not ended after `graceMs`. */
  terminate(graceMs = GRACE_MS): void {
    if (this.grace !== undefined) return;
    // A second SIGTERM would tell it to cut its clean-up short.
    if (this.passedSignal !== SIGTERM) this.signal(SIGTERM);
    this.signal(SIGCONT);
    this.grace = after(graceMs, () => this.kill());
  }

  /** Waits until all of the job's processes have ended. Call it after `terminate`. */
  waitUntilGone(): void {
    for (const { child } of this.stages) child.reapSoon();
    blockUntil(() => this.ended);
    while (!this.killed && this.group !== undefined && hasLiveMember(this.group))
      blockUntil(() => this.killed, GROUP_POLL_MS);
    this.forgetGroup();
    cancel(this.grace);
    cancel(this.limit);
    for (const drain of this.drains) drain.finish();
  }

  stopPumping(): void {
    for (const feed of this.feeds) feed.stop();
    // The pipes stay open, so that a child does not get SIGPIPE for its last output.
    for (const drain of this.drains) drain.mute();
  }

  /**
   * Sends SIGKILL to the job, and to any process groups that it started, since a killed process cannot end those
   * itself.
   */
  private kill(): void {
    const children = this.stages.flatMap(({ child }) => (child.running ? child.pid : []));
    const nested = this.group === undefined ? [] : groupsBelow(this.group, children);
    this.signal(SIGKILL);
    for (const group of nested) trySignal(-group, SIGKILL);
    this.killed = true;
  }

  private waitAttended(): void {
    for (const { child } of this.stages) child.reapSoon();
    this.attend();
    blockUntil(() => this.done);
    if (this.timedOut) this.waitUntilGone();
    cancel(this.limit);
  }

  private expire(): void {
    if (this.ended && this.drained) return;
    this.timedOut = true;
    this.terminate();
  }

  private forgetGroup(): void {
    this.group = undefined;
    outOfReach.delete(this);
  }

  private finish(): void {
    if (this.group !== undefined && !trySignal(-this.group, 0)) this.forgetGroup();
    if (this.drained) cancel(this.limit);
    for (const feed of this.feeds) feed.stop();
    this.leave();
    for (const action of this.onEnd) action();
  }
}

/** Ends the jobs, with all that they started if they have groups, and reaps them. No handler runs meanwhile. */
export function endJobs(all: Iterable<Job>): void {
  const jobs = [...all].filter((job) => !job.inherited);
  blockAsyncs(1);
  try {
    for (const job of jobs) {
      job.stopPumping();
      job.terminate(isFork() && fatalSignal() !== undefined ? patienceWhileDying() : GRACE_MS);
    }
    for (const job of jobs) job.waitUntilGone();
  } finally {
    blockAsyncs(-1);
  }
}

function endJobsAtExit(): void {
  if (hookedProcess === getpid()) return;
  hookedProcess = getpid();
  atExit(() => endAwaitedJobs(fatalSignal() !== undefined));
}

/** Ends the jobs that the script is waiting for. It is called when the process is ending. */
export function endAwaitedJobs(sparingCleanUps: boolean): void {
  // A job without a group of its own is left alone once the fatal signal has been passed on to it.
  const jobs = [...awaited].filter((job) => job.group !== undefined || job.passedSignal === undefined);
  if (fatalSignal() !== undefined) jobs.push(...outOfReach);
  endJobs(new Set(jobs.filter((job) => !(sparingCleanUps && job.spared && job.passedSignal === undefined))));
}
