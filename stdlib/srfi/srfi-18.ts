/** SRFI 18's objects. Its threads are those of (ice-9 threads); its mutexes can be abandoned, and so are its own. */
import { monotonicMilliseconds } from "../../posix/clocks.ts";
import { afterAsyncs, type Extent, extentOf, machine, suspend } from "../../shell/api/control.ts";
import { isReal, toDouble } from "../../shell/api/numbers.ts";
import {
  any,
  instanceOf,
  Library,
  optional,
  orFalse,
  procedure,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  absoluteTime,
  ConditionVariable,
  Line,
  makeThread,
  startThread,
  Thread,
} from "../../shell/api/system.ts";
import {
  addressOf,
  intern,
  type Printer,
  SchemeObject,
  UNSPECIFIED,
  type Value,
} from "../../shell/api/values.ts";

export const library = new Library();

class Mutex extends SchemeObject {
  state: Thread | "not-owned" | "abandoned" | "not-abandoned" = "not-abandoned";
  readonly line = new Line();
  private readonly abandon = () => this.release("abandoned");

  /** Gives `undefined` if it is locked, and the symbol `abandoned` if it was that. */
  take(owner: Thread | undefined): Value | undefined {
    const before = this.state;
    if (before !== "abandoned" && before !== "not-abandoned") return undefined;
    this.state = owner ?? "not-owned";
    if (owner?.alive === false) this.abandon();
    else owner?.onEnd.add(this.abandon);
    return before === "abandoned" ? intern(before) : true;
  }

  release(state: "abandoned" | "not-abandoned"): void {
    if (this.state instanceof Thread) this.state.onEnd.delete(this.abandon);
    this.state = state;
    this.line.callOne();
  }

  print(out: Printer): void {
    out.text(`#<mutex ${addressOf(this).toString(16)}>`);
  }
}

const thread = instanceOf(Thread, "thread");
const mutex = instanceOf(Mutex, "mutex");
const condition = instanceOf(ConditionVariable, "condition variable");

/** Seconds from now, a time, or `#f` for never. It arrives on the monotonic clock. */
const timeout: Type<number> = (value, position) => {
  if (!isReal(value)) return absoluteTime(value, position);
  if (Number.isNaN(toDouble(value))) throw wrongType(value, position, "time");
  return monotonicMilliseconds() + 1000 * toDouble(value);
};

const names = new WeakMap<SchemeObject, Value>();
const specifics = new WeakMap<SchemeObject, Value>();

function named<T extends SchemeObject>(object: T, name: Value): T {
  names.set(object, name);
  return object;
}

const KINDS: Record<string, Type<SchemeObject>> = { thread, mutex, "condition-variable": condition };

for (const [kind, type] of Object.entries(KINDS)) {
  const word = kind.toUpperCase();
  library.define(
    `${kind}-name ${kind}`,
    [type],
    `Return the name of ${word}, or #f.`,
    (object) => names.get(object) ?? false,
  );
  library.define(
    `${kind}-specific ${kind}`,
    [type],
    `Return the value kept in ${word}, or #f.`,
    (object) => specifics.get(object) ?? false,
  );
  library.define(
    `${kind}-specific-set! ${kind} value`,
    [type, any],
    `Keep VALUE in ${word}.`,
    (object, value) => void specifics.set(object, value),
  );
}

library.define("%make-thread thunk name", [procedure, any], "", (thunk, name) =>
  named(makeThread(thunk), name),
);

library.define(
  "thread-start! thread",
  [thread],
  "Let THREAD begin, unless it has.  Return THREAD.",
  (target) => {
    startThread(target);
    return target;
  },
);

library.defineControl(
  "thread-sleep! timeout",
  [timeout],
  "Wait for TIMEOUT seconds, or until the time TIMEOUT.",
  (_depth, end) =>
    new Line().waitUntil(
      () => undefined,
      end,
      () => UNSPECIFIED,
    ),
);

library.define("make-mutex name", [optional(any, false)], "Return a new mutex called NAME.", (name) =>
  named(new Mutex(), name),
);
library.define(
  "mutex? obj",
  [any],
  "Return true if OBJ is a mutex of this module's.",
  (value) => value instanceof Mutex,
);

library.define(
  "mutex-state mutex",
  [mutex],
  "Return the thread that holds MUTEX, or one of the symbols not-owned, abandoned and not-abandoned.",
  ({ state }) => (state instanceof Thread ? state : intern(state)),
);

library.defineControl(
  "%mutex-lock! mutex timeout owner",
  [mutex, timeout, orFalse(thread)],
  "",
  (_depth, target, end, owner) =>
    target.line.waitUntil(
      () => target.take(owner),
      end,
      () => false,
    ),
);

library.defineControl(
  "mutex-unlock! mutex condition-variable timeout",
  [mutex, optional(orFalse(condition)), optional(timeout, Infinity)],
  "Unlock MUTEX, whoever holds it.  Then wait for CONDITION-VARIABLE, if there is one, and return #f if TIMEOUT comes first.",
  (_depth, held, awaited, end) => {
    if (awaited === undefined) {
      held.release("not-abandoned");
      return true;
    }
    return suspend(() => {
      held.release("not-abandoned");
      return awaited.line.stand(end, (why) => afterAsyncs(why !== "late"));
    });
  },
);

library.define(
  "make-condition-variable name",
  [optional(any, false)],
  "Return a new condition variable called NAME.",
  (name) => named(new ConditionVariable(), name),
);

library.define(
  "condition-variable-signal! condition-variable",
  [condition],
  "Wake one thread that waits for CONDITION-VARIABLE.",
  ({ line }) => void line.callOne(),
);
library.define(
  "condition-variable-broadcast! condition-variable",
  [condition],
  "Wake all the threads that wait for CONDITION-VARIABLE.",
  ({ line }) => line.callAll(),
);

library.define("%innermost-handler", [], "", () => {
  for (let extent = machine.extent; extent !== undefined; extent = extent.outer) {
    const { guard }: Extent = extent;
    if (guard.kind === "handler" && guard.key === undefined) return guard.procedure;
    if (guard.kind === "handler" || (guard.kind === "prompt" && guard.catches !== undefined)) break;
    if (guard.kind === "handling" && guard.outward) extent = extentOf(guard.handler, extent) ?? extent;
  }
  return false;
});
