/** Forking, exiting and waiting, with scsh's process objects. */
import { CLOCK_REALTIME, clockTime } from "../../posix/clocks.ts";
import { ECHILD, isErrno } from "../../posix/errno.ts";
import { exitNow, getpid, WNOHANG, WUNTRACED } from "../../posix/processes.ts";
import { kill, SIGSTOP } from "../../posix/signals.ts";
import { real } from "../../shell/api/numbers.ts";
import { flushAllPorts } from "../../shell/api/ports.ts";
import {
  any,
  exitCodeFor,
  instanceOf,
  int,
  integerIn,
  Library,
  miscError,
  optional,
  procedure,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  Child,
  childWithPid,
  forkConnected,
  runAsProcess,
  sleepFor,
  terminate,
  visibleChildren,
  waitForChild,
} from "../../shell/api/system.ts";
import { intern, Values } from "../../shell/api/values.ts";
import { connections } from "../limpet/process/command-values.ts";
import { processObjectOf, processOrPid, reaping, waitForProcess } from "./internal/process-objects.ts";

export const library = new Library();

const waitFlags = optional(integerIn(0, WNOHANG | WUNTRACED), 0);

library.constant("wait/poll", WNOHANG);
library.constant("wait/stopped-children", WUNTRACED);

library.define(
  "%fork-connected connections",
  [connections],
  "Fork, with pipes from the child to the parent.  Return the child's process object, or #f in the child.",
  (pipes) => {
    const job = forkConnected(pipes);
    if (reaping.policy !== false) job?.last.watch();
    return job !== undefined && processObjectOf(job);
  },
);

library.define(
  "call-terminally thunk",
  [procedure],
  "Call THUNK as all that is left for this process to do, and exit.",
  (thunk) => runAsProcess(thunk),
);

library.define(
  "exit code",
  [optional(int, 0)],
  "Run the clean-ups, flush the ports, and exit with CODE.",
  (code) => terminate({ code: exitCodeFor(code) }),
);
library.define("%exit code", [optional(int, 0)], "Exit with CODE at once, flushing nothing.", (code) =>
  exitNow(exitCodeFor(code)),
);
library.export("%exit");

library.define("suspend", [], "Stop this process until it is sent SIGCONT.", () => {
  flushAllPorts();
  kill(getpid(), SIGSTOP);
});

library.define("proc? x", [any], "Return #t if X is a process object.", (x) => x instanceof Child);
library.define(
  "proc:pid proc",
  [instanceOf(Child, "process object")],
  "Return the id of PROC.",
  ({ pid }) => pid,
);

library.define(
  "pid->proc pid probe",
  [integerIn(1, 0x7fffffff), optional(any, false)],
  "Return the process object for PID.  If there is none: raise; or make one if PROBE is 'create; or return #f if it is another true value.",
  (pid, probe) => {
    const child = childWithPid(pid);
    if (child === undefined && probe === false) throw miscError("no process object for pid ~A", [pid]);
    return child ?? (probe === intern("create") && new Child(pid, true));
  },
);

library.define(
  "wait proc flags",
  [processOrPid, waitFlags],
  "Wait for PROC, a process object or a pid, and return its wait status.  With wait/poll in FLAGS, return #f if it is running.",
  (target, flags) => {
    const child = target instanceof Child ? target : childWithPid(target);
    return (child ? waitForProcess(child, flags) : waitForChild(target as number, flags)?.status) ?? false;
  },
);

function waitAmong(selector: number, flags: number): Values {
  try {
    const report = waitForChild(selector, flags);
    if (report === undefined) return new Values([false, false]);
    if (report.child.ended) waitForProcess(report.child, flags);
    return new Values([report.child, report.status]);
  } catch (error) {
    if (isErrno(error, ECHILD)) return new Values([false, true]);
    throw error;
  }
}

library.define(
  "wait-any flags",
  [waitFlags],
  "Wait for any child.  Return it and its status; or #f and #f if wait/poll found none ready; or #f and #t if there are no children.",
  (flags) => waitAmong(-1, flags),
);

library.define(
  "wait-process-group group flags",
  [optional(any, 0), waitFlags],
  "As wait-any, for the children in GROUP, which is by default this process's.",
  (group, flags) =>
    waitAmong(-(group instanceof Child ? group.pid : integerIn(0, 0x7fffffff)(group, 1)), flags),
);

library.define(
  "autoreap-policy policy",
  [optional(any)],
  "Return the policy for reaping children, having replaced it with POLICY: 'early, 'late, or #f to leave them until they are waited for.",
  (policy) => {
    const old = reaping.policy;
    if (policy === undefined) return old;
    const known = [false as const, intern("early"), intern("late")].find((candidate) => candidate === policy);
    if (known === undefined) throw wrongType(policy, 1, "early, late or #f");
    reaping.policy = known;
    return old;
  },
);

library.define(
  "reap-zombies",
  [],
  "Reap the children that have ended.  Return #t if no others are left.",
  () => {
    for (const child of visibleChildren()) child.poll();
    return visibleChildren().length === 0;
  },
);

library.define(
  "process-sleep seconds",
  [real],
  "Wait for SECONDS, whatever signals come.",
  (seconds) => void sleepFor(1000 * seconds),
);

library.define("process-sleep-until time", [real], "Wait until TIME, in seconds since the epoch.", (time) => {
  const [seconds, nanoseconds] = clockTime(CLOCK_REALTIME);
  sleepFor(1000 * (time - seconds) - nanoseconds / 1e6);
});
