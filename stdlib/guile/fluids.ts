/** Fluids and parameters. */
import {
  Binding,
  callable,
  currentBindings,
  Fluid,
  isParameter,
  makeParameter,
  type Parameter,
  withSwap,
} from "../../shell/api/control.ts";
import {
  any,
  index,
  instanceOf,
  Library,
  miscError,
  optional,
  procedure,
  satisfying,
  StandardError,
  wrongArgumentCount,
  wrongType,
} from "../../shell/api/primitives.ts";
import { type Result, UNSPECIFIED, type Value } from "../../shell/api/values.ts";

export const library = new Library("computes");

const fluid = instanceOf(Fluid, "fluid");
const parameter = satisfying(isParameter);

library.define(
  "make-fluid default",
  [optional(any, false)],
  "Return a new fluid, whose value is DEFAULT until it is set or bound.",
  (initial) => new Fluid(initial),
);

library.define("make-unbound-fluid", [], "Return a new fluid with no value.", () => new Fluid(undefined));

library.define(
  "make-thread-local-fluid default",
  [optional(any, false)],
  "Return a new fluid that is no part of any dynamic state.",
  (initial) => new Fluid(initial, true),
);

library.define("fluid? obj", [any], "Return true if OBJ is a fluid.", (value) => value instanceof Fluid);

library.define(
  "fluid-thread-local? fluid",
  [fluid],
  "Return true if FLUID is no part of any dynamic state.",
  ({ threadLocal }) => threadLocal,
);

library.defineRaw("fluid-ref fluid", [fluid], "Return FLUID's value.", function self(_depth, count, target) {
  if (count !== 1) throw wrongArgumentCount(self);
  if (target instanceof Fluid) return target.get();
  throw wrongType(target, 1, "fluid", "fluid-ref");
});

library.defineRaw(
  "fluid-set! fluid value",
  [fluid, any],
  "Give FLUID's innermost binding the VALUE.",
  function self(_depth, count, target, value) {
    if (count !== 2) throw wrongArgumentCount(self);
    if (!(target instanceof Fluid)) throw wrongType(target, 1, "fluid", "fluid-set!");
    target.set(value);
    return UNSPECIFIED;
  },
);

library.define(
  "fluid-ref* fluid depth",
  [fluid, index],
  "Return the value that FLUID had DEPTH bindings ago, or its default if it has not been bound so often.",
  (target, depth) => {
    const value = earlierValue(target, depth);
    if (value === undefined) throw miscError("unbound fluid: ~S", [target]);
    return value;
  },
);

function earlierValue(target: Fluid, depth: number): Value | undefined {
  if (depth === 0) return target.value;
  for (const binding of currentBindings())
    if (binding.fluid === target && --depth === 0) return binding.other;
  return target.initial;
}

library.define("fluid-unset! fluid", [fluid], "Leave FLUID with no value.", (target) =>
  target.set(undefined),
);

library.define(
  "fluid-bound? fluid",
  [fluid],
  "Return true if FLUID has a value.",
  ({ value }) => value !== undefined,
);

library.defineRaw(
  "with-fluid* fluid value thunk",
  [fluid, any, procedure],
  "Call THUNK with FLUID bound to VALUE.",
  function self(depth, count, target, value, thunk): Result {
    if (count !== 3) throw wrongArgumentCount(self);
    if (!(target instanceof Fluid)) throw wrongType(target, 1, "fluid", "with-fluid*");
    return withSwap(depth, new Binding(target, value), callable(thunk));
  },
);

library.define(
  "fluid->parameter fluid converter",
  [fluid, optional(procedure)],
  "Return a parameter whose value lies in FLUID. Each new value is passed through CONVERTER.",
  makeParameter,
);

library.define("parameter? obj", [any], "Return true if OBJ is a parameter.", isParameter);

library.define(
  "parameter-fluid parameter",
  [parameter],
  "Return the fluid that holds PARAMETER's value.",
  (target) => target.fluid,
);

library.define("%converter parameter", [parameter], "", (target) => target.converter ?? false);

library.defineRaw("%convert parameter value", [any, any], "", (depth, _count, target, value) => {
  if (!isParameter(target)) {
    throw new StandardError("wrong-type-arg", "parameterize", "Not a parameter: ~S", [target]);
  }
  return target.converter === undefined ? value : target.converter(depth - 1, 1, value);
});

library.defineRaw(
  "%with-parameter parameter value thunk",
  [any, any, any],
  "",
  (depth, _count, target, value, thunk) =>
    withSwap(depth, new Binding((target as Parameter).fluid, value), callable(thunk)),
);
