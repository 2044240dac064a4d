/** Instances that can be called, and the cache by which a generic function finds its methods. */
import { gatherArguments, tailCall } from "../../../../shell/api/control.ts";
import {
  any,
  index,
  Library,
  listOf,
  procedure,
  type Type,
  wrongType,
} from "../../../../shell/api/primitives.ts";
import {
  arrayToList,
  type Fielded,
  type Procedure,
  type Result,
  type Value,
  variadic,
  withSignature,
} from "../../../../shell/api/values.ts";
import { isInstance, kindOf, layout, reshape, UNBOUND } from "./instances.ts";

export const library = new Library();

/** Up to this many branches are searched in turn, which is quicker than a map. */
const FEW_BRANCHES = 8;

/** A tree of the calls seen so far: by the number of arguments, and then by the kind of each. */
class Choice {
  target: Procedure | undefined = undefined;
  private readonly keys: unknown[] = [];
  private readonly branches: Choice[] = [];
  private others: Map<unknown, Choice> | undefined = undefined;

  find(key: unknown): Choice | undefined {
    const { keys } = this;
    for (let at = 0; at < keys.length; at++) if (keys[at] === key) return this.branches[at];
    return this.others?.get(key);
  }

  grow(key: unknown): Choice {
    let branch = this.find(key);
    if (branch !== undefined) return branch;
    branch = new Choice();
    if (this.keys.length < FEW_BRANCHES) this.branches[this.keys.push(key) - 1] = branch;
    else (this.others ??= new Map()).set(key, branch);
    return branch;
  }
}

/** A cache from an earlier epoch is void. */
let epoch = 0;

class Behaviour {
  /** What a call does when the cache has no answer. */
  procedure: Value = UNBOUND;
  /** Whether `procedure` takes the arguments as one list. */
  dispatches = false;
  cache = new Choice();
  epoch = -1;

  /** The cached method for a call with one or two arguments. */
  shortCut(count: number, a: Value, b: Value): Procedure | undefined {
    const byCount = this.epoch === epoch ? this.cache.find(count) : undefined;
    if (byCount === undefined || byCount.target !== undefined) return byCount?.target;
    const byFirst = byCount.find(kindOf(a));
    return byFirst === undefined ? undefined : (byFirst.target ?? byFirst.find(kindOf(b))?.target);
  }

  call(depth: number, args: Value[]): Result {
    let choice = this.epoch === epoch ? this.cache.find(args.length) : undefined;
    for (let at = 0; choice !== undefined; choice = choice.find(kindOf(args[at++]))) {
      if (choice.target !== undefined) return tailCall(depth, choice.target, args);
    }
    return tailCall(depth, this.procedure, this.dispatches ? [arrayToList(args)] : args);
  }
}

interface Applicable extends Procedure, Fielded {
  behaviour: Behaviour;
  getter?: Value;
  setter?: Value;
}

const applicable: Type<Applicable> = (value, position) => {
  if (typeof value === "function" && isInstance(value)) return value as Applicable;
  throw wrongType(value, position, "applicable instance");
};

library.define(
  "allocate-applicable layout",
  [layout],
  "Return an instance of LAYOUT that can be called.",
  (type) => {
    const behaviour = new Behaviour();
    const self: Procedure = (depth, count, a, b, ...more) => {
      if (count > 2) return behaviour.call(depth - 2, gatherArguments(count, [a, b, ...more]));
      const target = behaviour.shortCut(count, a, b);
      if (target === undefined) return behaviour.call(depth - 2, [a, b].slice(0, count));
      return count === 1 ? target(depth - 1, 1, a) : target(depth - 1, count, a, b);
    };
    reshape(Object.assign(self as Applicable, { behaviour }), type);
    return withSignature(self, variadic());
  },
);

library.define("applicable-procedure x", [applicable], "Return what a call of X calls.", (x) => {
  return x.behaviour.dispatches ? x : x.behaviour.procedure;
});

library.define(
  "set-applicable-procedure! x procedure",
  [applicable, any],
  "Make a call of X call PROCEDURE.",
  (x, target) => {
    if (target !== x) Object.assign(x.behaviour, { procedure: target, dispatches: false, epoch: -1 });
  },
);

library.define("applicable-setter x", [applicable], "Return the setter of X.", (x) => x.setter ?? UNBOUND);

library.define("set-applicable-setter! x setter", [applicable, any], "Give X a SETTER.", (x, setter) => {
  Object.assign(x, { getter: x, setter });
});

library.define(
  "set-dispatcher! generic on-miss",
  [applicable, procedure],
  "Make a call of GENERIC that is not in its cache call ON-MISS on the list of arguments.",
  ({ behaviour }, onMiss) => {
    Object.assign(behaviour, { procedure: onMiss, dispatches: true, epoch: -1 });
  },
);

library.define(
  "remember-call! generic arguments significant target",
  [applicable, listOf(any), index, procedure],
  "Send to TARGET the calls of GENERIC that are like ARGUMENTS in number and in the first SIGNIFICANT classes.",
  ({ behaviour }, args, significant, target) => {
    const keys = args.slice(0, significant).map(kindOf);
    if (behaviour.epoch !== epoch) Object.assign(behaviour, { cache: new Choice(), epoch });
    keys.reduce((choice: Choice, key) => choice.grow(key), behaviour.cache.grow(args.length)).target = target;
  },
);

library.define("forget-calls! generic", [applicable], "Empty the cache of GENERIC.", ({ behaviour }) => {
  behaviour.epoch = -1;
});

library.define("forget-all-calls!", [], "Empty the cache of every generic function.", () => void epoch++);
