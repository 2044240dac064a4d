/** Stacks and frames: the script's own calls that are under way, each known by its place and its procedure's name. */
import { captureOf, Fluid } from "../../shell/api/control.ts";
import {
  any,
  instanceOf,
  integer,
  Library,
  outOfRange,
  placesOfCapture,
  placesOfRaise,
  rest,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  addressOf,
  arrayToList,
  intern,
  type Place,
  type Printer,
  SchemeObject,
  signatureOf,
  Str,
  type Value,
} from "../../shell/api/values.ts";

export const library = new Library();

const stackId = new Fluid(intern("load-stack"));

class Stack extends SchemeObject {
  readonly id = stackId.get();

  /** Innermost first. */
  constructor(readonly places: readonly Place[]) {
    super();
  }

  print(out: Printer): void {
    out.text(`#<stack ${addressOf(this).toString(16)}>`);
  }
}

class StackFrame extends SchemeObject {
  constructor(
    readonly places: readonly Place[],
    readonly index: number,
  ) {
    super();
  }

  get place(): Place {
    return this.places[this.index];
  }

  print(out: Printer): void {
    out.text(`#<frame ${addressOf(this).toString(16)} ${this.place.procedure ?? "_"}>`);
  }
}

const stack = instanceOf(Stack, "stack");
const frame = instanceOf(StackFrame, "frame");

const calls: Type<Place[]> = (value, position) => {
  if (value === true) return placesOfRaise();
  if (value instanceof StackFrame) return value.places.slice(value.index);
  const capture = captureOf(value);
  if (capture === undefined) throw wrongType(value, position);
  return placesOfCapture(capture);
};

/** Drops from the start of `places` a number of them, or all up to the first call of a procedure. */
function cut(places: Place[], limit: Value): Place[] {
  if (typeof limit === "number") return places.slice(Math.max(0, limit));
  const name = typeof limit === "function" ? signatureOf(limit).name : undefined;
  return name === undefined
    ? places
    : places.slice(places.findIndex(({ procedure }) => procedure === name) + 1);
}

library.define(
  "%make-stack from cuts",
  [calls, rest(any)],
  "As make-stack, but only the calls that are already on the heap have their arguments.",
  (places, cuts) => {
    for (const [i, limit] of cuts.entries()) {
      const remaining = i % 2 === 0 ? cut(places, limit) : cut(places.toReversed(), limit).reverse();
      // Scripts count Guile's frames for the handler and the raise, which are not here to be dropped.
      if (remaining.length > 0) places = remaining;
    }
    return places.length > 0 && new Stack(places);
  },
);

library.constant("%stack-id", stackId);

library.define("stack? obj", [any], "Return true if OBJ is a stack.", (value) => value instanceof Stack);

library.define(
  "stack-id stack",
  [any],
  "Return the name that start-stack gave to STACK, or to the current one if STACK is #t.",
  (value) => (value === true || captureOf(value) ? stackId.get() : stack(value, 1).id),
);

library.define(
  "stack-length stack",
  [stack],
  "Return the number of frames in STACK.",
  (s) => s.places.length,
);

library.define(
  "stack-ref stack index",
  [stack, integer],
  "Return the frame at INDEX in STACK. The innermost is 0.",
  ({ places }, index) => {
    if (index < 0 || index >= places.length) throw outOfRange(index);
    return new StackFrame(places, index);
  },
);

library.define("frame? obj", [any], "Return true if OBJ is a frame.", (value) => value instanceof StackFrame);

library.define(
  "frame-previous frame",
  [frame],
  "Return the frame of FRAME's caller, or #f.",
  ({ places, index }) => index + 1 < places.length && new StackFrame(places, index + 1),
);

library.define(
  "frame-procedure-name frame",
  [frame],
  "Return the name of the procedure that FRAME is a call of, or #f.",
  ({ place }) => place.procedure !== undefined && intern(place.procedure),
);

library.define(
  "frame-arguments frame",
  [frame],
  "Return the arguments of the call that FRAME stands for, with _ in place of those that are no longer kept.",
  ({ place }) => place.arguments?.() ?? intern("_"),
);

library.define(
  "frame-source frame",
  [frame],
  "Return where FRAME waits, as (0 FILE LINE . COLUMN). Lines and columns count from 0.",
  ({ place }) => arrayToList([0, place.file !== undefined && new Str(place.file), place.line], place.column),
);
