/** Calls, multiple values, continuations and prompts. */
import {
  abortToPrompt,
  callable,
  callWithContinuation,
  Fluid,
  Frame,
  gatherArguments,
  hostSite,
  makeParameter,
  Prompt,
  returnValues,
  saveFrame,
  tailCall,
  takeValues,
  unpackValues,
  withPrompt,
  withWind,
} from "../../shell/api/control.ts";
import {
  any,
  Library,
  listOf,
  optional,
  procedure,
  rest,
  StandardError,
  wrongArgumentCount,
} from "../../shell/api/primitives.ts";
import { list, Pair, properLength, type Result, Str, type Value, Values } from "../../shell/api/values.ts";

export const library = new Library("computes");

library.defineRaw(
  "apply proc arg args",
  [procedure, any, rest(any)],
  "Call PROC on the arguments given, of which the last is a list of further arguments.",
  function apply(depth, count, target, ...spread): Result {
    if (count < 2) throw wrongArgumentCount(apply);
    const args = gatherArguments(count, spread);
    let tail = args.pop()!;
    if (properLength(tail) < 0) {
      throw new StandardError("wrong-type-arg", "apply", "Apply to non-list: ~S", [tail], list(tail));
    }
    for (; tail instanceof Pair; tail = tail.cdr) args.push(tail.car);
    return tailCall(depth - 2, target, args);
  },
);

library.defineRaw("values args", [rest(any)], "Return all the ARGS.", (_depth, count, ...args) =>
  count === 1 ? args[0] : returnValues(new Values(gatherArguments(count, args))),
);

const inProducer = hostSite((depth, frame, value) => tailCall(depth, frame.a as Value, unpackValues(value)));

library.defineRaw(
  "call-with-values producer consumer",
  [procedure, procedure],
  "Call CONSUMER on the values that the thunk PRODUCER returns.",
  function self(depth, count, producer, consumer): Result {
    if (count !== 2) throw wrongArgumentCount(self);
    const value = callable(producer)(depth - 2, 0) ?? takeValues();
    if (value === undefined) return saveFrame(new Frame(inProducer, consumer));
    return tailCall(depth - 2, consumer, unpackValues(value));
  },
);

library.defineRaw(
  "call-with-current-continuation proc",
  [procedure],
  "Call PROC on the current continuation, a procedure that may be called any number of times.",
  function self(_depth, count, receiver): Result {
    if (count !== 1) throw wrongArgumentCount(self);
    return callWithContinuation(callable(receiver));
  },
);

library.alias("call/cc", "call-with-current-continuation");

library.defineRaw(
  "dynamic-wind before thunk after",
  [procedure, procedure, procedure],
  "Call THUNK, with a call of BEFORE each time that control enters it and of AFTER each time that it leaves.",
  function self(depth, count, before, thunk, after): Result {
    if (count !== 3) throw wrongArgumentCount(self);
    return withWind(
      depth,
      { kind: "wind", before: callable(before), after: callable(after) },
      callable(thunk),
    );
  },
);

library.define("make-prompt-tag stem", [optional(any)], "Return a new tag for prompts.", (stem) =>
  list(stem ?? new Str("prompt")),
);

library.lazyConstant("default-prompt-tag", () => makeParameter(new Fluid(list(new Str("prompt")))));

library.defineRaw(
  "call-with-prompt tag thunk handler",
  [any, procedure, procedure],
  "Call THUNK. If it aborts to TAG, call HANDLER on the continuation up to here and the values of the abort.",
  function self(depth, count, tag, thunk, handler): Result {
    if (count !== 3) throw wrongArgumentCount(self);
    return withPrompt(depth, new Prompt(tag, callable(handler), undefined, false), callable(thunk));
  },
);

library.defineRaw(
  "abort-to-prompt tag args",
  [any, rest(any)],
  "Unwind to the innermost prompt with TAG, and pass ARGS to its handler.",
  function self(_depth, count, ...args): Result {
    if (count === 0) throw wrongArgumentCount(self);
    return abortToPrompt(args[0], gatherArguments(count, args));
  },
);

library.defineControl(
  "abort-to-prompt* tag args",
  [any, listOf(any)],
  "Unwind to the innermost prompt with TAG, and pass the items of ARGS to its handler.",
  (_depth, tag, args) => abortToPrompt(tag, [tag, ...args]),
);
