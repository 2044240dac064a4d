/** Hooks: lists of procedures to call on some occasion. */
import {
  any,
  index,
  instanceOf,
  integerIn,
  Library,
  miscError,
  optional,
  procedure,
  truth,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  accepts,
  addressOf,
  arrayToList,
  type Printer,
  type Procedure,
  SchemeObject,
  signatureOf,
} from "../../shell/api/values.ts";

export const library = new Library();

export class Hook extends SchemeObject {
  procedures: Procedure[] = [];

  constructor(readonly arity: number) {
    super();
  }

  print(out: Printer): void {
    const names = this.procedures.map((each) => ` ${signatureOf(each).name ?? "?"}`).join("");
    out.text(`#<hook ${this.arity} ${addressOf(this).toString(16)}${names}>`);
  }
}

const aHook = instanceOf(Hook, "hook");

library.define(
  "make-hook arity",
  [optional(integerIn(0, 16), 0)],
  "Return a new hook for procedures of ARITY arguments, by default none.",
  (arity) => new Hook(arity),
);

library.define("hook? x", [any], "Return #t if X is a hook.", (x) => x instanceof Hook);

library.define("hook-empty? hook", [aHook], "Return #t if HOOK has no procedures.", (hook) => {
  return hook.procedures.length === 0;
});

library.define(
  "add-hook! hook procedure last?",
  [aHook, procedure, optional(truth, false)],
  "Put PROCEDURE first in HOOK, or last if LAST? is true.",
  (hook, added, last) => {
    if (!accepts(added, hook.arity)) throw wrongType(added, 2);
    const others = hook.procedures.filter((each) => each !== added);
    hook.procedures = last ? [...others, added] : [added, ...others];
  },
);

library.define(
  "remove-hook! hook procedure",
  [aHook, any],
  "Take PROCEDURE out of HOOK.",
  (hook, removed) => {
    hook.procedures = hook.procedures.filter((each) => each !== removed);
  },
);

library.define("reset-hook! hook", [aHook], "Take all procedures out of HOOK.", (hook) => {
  hook.procedures = [];
});

library.define("hook->list hook", [aHook], "Return the procedures of HOOK.", (hook) => {
  return arrayToList(hook.procedures);
});

library.define(
  "%run-hook hook count",
  [aHook, index],
  "Return the procedures of HOOK, for a caller that has COUNT arguments for them.",
  (hook, count) => {
    if (count !== hook.arity) throw miscError("Hook ~S requires ~A arguments", [hook, hook.arity]);
    return arrayToList(hook.procedures);
  },
);
