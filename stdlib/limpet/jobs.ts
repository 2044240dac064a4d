/** Time limits, and the scopes that end jobs. */
import { monotonicMilliseconds } from "../../posix/clocks.ts";
import { queueAsync } from "../../shell/runtime/control/interrupts.ts";
import { abortToPrompt, findPrompt } from "../../shell/runtime/control/jumps.ts";
import { after, cancel, type Deadline } from "../../shell/system/deadlines.ts";
import { findPart } from "../../shell/runtime/exceptions/types.ts";
import { Library } from "../../shell/runtime/primitives/library.ts";
import { variadic, withSignature } from "../../shell/runtime/values/procedures.ts";
import { timeoutError, timeoutType } from "../../shell/system/processes/failure.ts";
import { currentJobScope, JobScope } from "../../shell/system/processes/job-scopes.ts";
import { endJobs } from "../../shell/system/processes/job.ts";
import { any, index, instanceOf, orFalse, text } from "../../shell/runtime/primitives/types.ts";
import { type Result, UNSPECIFIED, type Value } from "../../shell/runtime/values/values.ts";
import { duration } from "./process/command-values.ts";

export const library = new Library();

class TimeLimit extends JobScope {
  private readonly end: number;
  private deadline: Deadline | undefined = undefined;

  constructor(
    readonly ms: number,
    private readonly tag: Value,
  ) {
    super(false);
    this.end = monotonicMilliseconds() + ms;
  }

  start(): void {
    const expire = withSignature(() => this.expire(), variadic());
    this.deadline = after(this.end - monotonicMilliseconds(), () => queueAsync(expire));
  }

  stop(): void {
    cancel(this.deadline);
  }

  private expire(): Result {
    // The body may have returned since the deadline, or the script may be on its way out.
    if (findPrompt(this.tag) === undefined) return UNSPECIFIED;
    // First, since the body's clean-ups may remove what the jobs are using.
    endJobs(this.jobs);
    return abortToPrompt(this.tag, [false]);
  }
}

const timeLimit = instanceOf(TimeLimit);

library.constant("%job-scope", currentJobScope);

library.define(
  "%time-limit seconds tag",
  [duration, any],
  "Return a scope that aborts to TAG after SECONDS.",
  (ms, tag) => new TimeLimit(ms, tag),
);
library.define("%start-clock limit", [timeLimit], "Put LIMIT in force.", (limit) => limit.start());
library.define("%stop-clock limit", [timeLimit], "Lift LIMIT.", (limit) => limit.stop());
library.define(
  "%raise-timeout limit file line column",
  [timeLimit, orFalse(text), orFalse(index), orFalse(index)],
  "Raise the exception for LIMIT, which was set at that place.",
  (limit, file, line, column = 0) => {
    throw timeoutError(limit.ms, line === undefined ? undefined : { file, line, column });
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
