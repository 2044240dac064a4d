/** Threads, mutexes and condition variables. */
import type * as Os from "node:os";
import { afterAsyncs, machine, packValues, suspend, withAsyncsBlocked } from "../../shell/api/control.ts";
import {
  any,
  instanceOf,
  Library,
  miscError,
  optional,
  procedure,
  rest,
} from "../../shell/api/primitives.ts";
import {
  absoluteTime,
  cancelThread,
  ConditionVariable,
  currentThread,
  joinThread,
  Line,
  mainThread,
  makeThread,
  startThread,
  Thread,
  threads,
  yieldToOthers,
} from "../../shell/api/system.ts";
import {
  addressOf,
  arrayToList,
  intern,
  type Printer,
  SchemeObject,
  UNSPECIFIED,
} from "../../shell/api/values.ts";

export const library = new Library();

type Kind = "standard" | "recursive" | "allow-external-unlock";

class Mutex extends SchemeObject {
  owner: Thread | undefined = undefined;
  level = 0;
  readonly line = new Line();

  constructor(readonly kind: Kind) {
    super();
  }

  /** Gives `undefined` if another thread holds it. */
  take(level = 1): true | undefined {
    const self = currentThread();
    if (this.owner !== undefined && !(this.owner === self && this.kind === "recursive")) return undefined;
    this.owner = self;
    this.level += level;
    return true;
  }

  checkTakeable(who: string): void {
    if (this.kind === "standard" && this.owner === currentThread()) {
      throw miscError("mutex already locked by thread", [], who);
    }
  }

  checkHeld(who: string): void {
    if (this.owner === undefined) throw miscError("mutex not locked", [], who);
    if (this.owner !== currentThread() && this.kind !== "allow-external-unlock") {
      throw miscError("mutex not locked by current thread", [], who);
    }
  }

  release(): void {
    this.owner = undefined;
    this.level = 0;
    this.line.callOne();
  }

  print(out: Printer): void {
    out.text(`#<mutex ${addressOf(this).toString(16)}>`);
  }
}

const thread = instanceOf(Thread, "thread");
const mutex = instanceOf(Mutex, "mutex");
const condition = instanceOf(ConditionVariable, "condition variable");
const timeout = optional(absoluteTime, Infinity);

library.define("%start-thread thunk", [procedure], "", (thunk) => {
  const started = makeThread(thunk);
  startThread(started);
  return started;
});

library.define("thread? obj", [any], "Return true if OBJ is a thread.", (value) => value instanceof Thread);
library.define("current-thread", [], "Return the thread that is running.", currentThread);

library.define("all-threads", [], "Return a list of the threads that have not ended, newest first.", () => {
  mainThread();
  return arrayToList([...threads].reverse());
});

library.define("thread-exited? thread", [thread], "Return true if THREAD has ended.", ({ alive }) => !alive);

library.defineControl("%yield", [], "", (depth) => yieldToOthers(depth, 0));

library.defineControl(
  "join-thread thread timeout timeout-value",
  [thread, timeout, optional(any, false)],
  "Wait for THREAD to end, and return its values; or return TIMEOUT-VALUE once the time is TIMEOUT.",
  (_depth, target, end, fallback) => {
    if (target === mainThread()) throw miscError("foreign thread cannot be joined ~S", [target], false);
    return joinThread(target, end, () => fallback);
  },
);

library.defineControl(
  "cancel-thread thread values",
  [thread, rest(any)],
  "Have THREAD run its clean-ups and end, with VALUES as its results.",
  (_depth, target, values) => {
    cancelThread(target, packValues(values));
    return afterAsyncs(UNSPECIFIED);
  },
);

library.define(
  "make-mutex kind",
  [optional(any)],
  "Return a new mutex.  KIND may be the symbol recursive or allow-external-unlock.",
  (kind) => {
    if (kind === undefined) return new Mutex("standard");
    const known = (["recursive", "allow-external-unlock"] as const).find((name) => kind === intern(name));
    if (known === undefined) throw miscError("unsupported mutex kind: ~a", [kind]);
    return new Mutex(known);
  },
);

library.define(
  "make-recursive-mutex",
  [],
  "Return a new mutex that its owner may lock again.",
  () => new Mutex("recursive"),
);

library.define("mutex? obj", [any], "Return true if OBJ is a mutex.", (value) => value instanceof Mutex);

library.defineControl(
  "lock-mutex mutex timeout",
  [mutex, timeout],
  "Wait until MUTEX is free, lock it and return #t; or return #f once the time is TIMEOUT.",
  (_depth, target, end) => {
    target.checkTakeable("lock-mutex");
    return target.line.waitUntil(
      () => target.take(),
      end,
      () => false,
    );
  },
);

library.define(
  "try-mutex mutex",
  [mutex],
  "Lock MUTEX if that needs no wait.  Return whether it did.",
  (target) => {
    target.checkTakeable("lock-mutex");
    return target.take() ?? false;
  },
);

library.define("unlock-mutex mutex", [mutex], "Undo one locking of MUTEX.", (target) => {
  target.checkHeld("unlock-mutex");
  if (--target.level === 0) target.release();
  return true;
});

library.define(
  "mutex-owner mutex",
  [mutex],
  "Return the thread that holds MUTEX, or #f.",
  ({ owner }) => owner ?? false,
);
library.define(
  "mutex-level mutex",
  [mutex],
  "Return how many times over MUTEX is locked.",
  ({ level }) => level,
);
library.define("mutex-locked? mutex", [mutex], "Return true if MUTEX is locked.", ({ level }) => level > 0);

library.define(
  "make-condition-variable",
  [],
  "Return a new condition variable.",
  () => new ConditionVariable(),
);

library.define(
  "condition-variable? obj",
  [any],
  "Return true if OBJ is a condition variable.",
  (value) => value instanceof ConditionVariable,
);

library.defineControl(
  "wait-condition-variable condition mutex timeout",
  [condition, mutex, timeout],
  "Unlock MUTEX, wait until CONDITION is signalled or an async comes, and lock MUTEX again.  Return #f if the time became TIMEOUT first.",
  (_depth, { line }, held, end) =>
    suspend(() => {
      held.checkHeld("wait-condition-variable");
      const { level } = held;
      held.release();
      return line.stand(end, (why) => {
        const retake = () => (held.take(level) === undefined ? undefined : why !== "late");
        // An async that escapes must find the mutex locked, for with-mutex to unlock.
        return withAsyncsBlocked(machine.budget, () => held.line.waitUntil(retake, Infinity, () => false));
      });
    }),
);

library.define(
  "signal-condition-variable condition",
  [condition],
  "Wake one thread that waits for CONDITION.",
  ({ line }) => {
    line.callOne();
    return true;
  },
);

library.define(
  "broadcast-condition-variable condition",
  [condition],
  "Wake all the threads that wait for CONDITION.",
  ({ line }) => {
    line.callAll();
    return true;
  },
);

const os = () => require("node:os") as typeof Os;

library.define("total-processor-count", [], "Return the number of the machine's processors.", () =>
  Math.max(os().cpus().length, os().availableParallelism()),
);

library.define(
  "current-processor-count",
  [],
  "Return the number of processors that this process may use.",
  () => os().availableParallelism(),
);
