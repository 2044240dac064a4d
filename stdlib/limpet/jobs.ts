/** Time limits, and the scopes that end jobs. */
import { monotonicMilliseconds } from "../../posix/clocks.ts";
import {
  abortToPrompt,
  Asyncs,
  findPrompt,
  interrupts,
  machine,
  passUnnoticed,
  queueAsync,
  Shelter,
  sheltersBetween,
} from "../../shell/api/control.ts";
import {
  any,
  findPart,
  index,
  instanceOf,
  Library,
  orFalse,
  RaisedError,
  text,
} from "../../shell/api/primitives.ts";
import {
  after,
  cancel,
  currentJobScope,
  type Deadline,
  endJobs,
  HANDLER_PATIENCE_MS,
  JobScope,
  terminateWithException,
  timeoutError,
  timeoutType,
} from "../../shell/api/system.ts";
import { type Position, type Result, type Value, variadic, withSignature } from "../../shell/api/values.ts";
import { duration } from "./process/command-values.ts";

export const library = new Library();

/** How long a limit that has run out waits for a clean-up that is already running. */
const CLEAN_UP_PATIENCE_MS = 200;
/** How often an expired limit checks that control is still leaving the body. */
const INSIST_MS = 10;

class TimeLimit extends JobScope {
  private readonly end: number;
  private readonly check = withSignature(() => this.enforce(), variadic());
  /** The async queue of the thread that is running the body. */
  private asyncs: Asyncs | undefined = undefined;
  private deadline: Deadline | undefined = undefined;
  private spared: Shelter | undefined = undefined;
  /** Whether the body has been told to leave. */
  expired = false;

  constructor(
    private readonly ms: number,
    private readonly tag: Value,
    private readonly position: Position | undefined,
  ) {
    super(false);
    this.end = monotonicMilliseconds() + ms;
  }

  start(): void {
    this.asyncs = interrupts.current;
    this.expired = false;
    this.checkAfter(this.end - monotonicMilliseconds());
  }

  stop(): void {
    cancel(this.deadline);
    this.asyncs?.overdue.delete(this.check);
    this.asyncs = undefined;
  }

  error(): RaisedError {
    return timeoutError(this.ms, this.position);
  }

  private checkAfter(ms: number): void {
    cancel(this.deadline);
    this.deadline = after(ms, () => queueAsync(this.check));
  }

  private enforce(): Result {
    if (this.asyncs === undefined) return passUnnoticed();
    // There is no prompt if the script is ending, and the body's clean-ups are being run for that reason.
    const prompt = findPrompt(this.tag);
    if (this.waitsFor(sheltersBetween(prompt, machine.extent)[0])) return passUnnoticed();
    const isFirst = !this.expired;
    this.asyncs.overdue.add(this.check);
    this.expired = true;
    // End the jobs first, since the body's clean-ups may remove files that the jobs are using.
    endJobs(this.jobs);
    if (prompt === undefined)
      return isFirst ? terminateWithException(this.error().exception) : passUnnoticed();
    // A signal handler may raise on the way out, and something in the body may catch that.
    this.checkAfter(INSIST_MS);
    return abortToPrompt(this.tag, [false]);
  }

  /**
   * Whether to wait for the clean-up or handler in `shelter`. One that was running when the time ran out gets a
   * short grace period. The clean-ups that the limit itself starts may take as long as they need.
   */
  private waitsFor(shelter: Shelter | undefined): boolean {
    if (shelter === undefined || shelter === this.spared) return false;
    shelter.hold(this.check);
    if (this.expired) return true;
    this.spared = shelter;
    this.checkAfter(shelter.covers === "handler" ? HANDLER_PATIENCE_MS : CLEAN_UP_PATIENCE_MS);
    return true;
  }
}

const timeLimit = instanceOf(TimeLimit);

library.constant("%job-scope", currentJobScope);

library.define(
  "%time-limit seconds tag file line column",
  [duration, any, orFalse(text), orFalse(index), orFalse(index)],
  "Return a scope that aborts to TAG after SECONDS, and that was written at that place.",
  (ms, tag, file, line, column = 0) =>
    new TimeLimit(ms, tag, line === undefined ? undefined : { file, line, column }),
);
library.define("%start-clock limit", [timeLimit], "Put LIMIT in force.", (limit) => limit.start());
library.define("%stop-clock limit", [timeLimit], "Lift LIMIT.", (limit) => limit.stop());
library.define(
  "%raise-if-expired limit",
  [timeLimit],
  "Raise the exception for LIMIT if it has run out.",
  (limit) => {
    if (limit.expired) throw limit.error();
  },
);

library.define("%background-scope", [], "Return a scope for background jobs.", () => new JobScope(true));
library.define("%end-jobs scope", [instanceOf(JobScope)], "End the jobs of SCOPE.", ({ jobs }) =>
  endJobs(jobs),
);

library.define(
  "timeout-error? x",
  [any],
  "Return #t if X is the exception of with-timeout or #:timeout.",
  (x) => findPart(x, timeoutType()) !== undefined,
);
