/** Random numbers and the states that they come from. */
import { libm } from "../../posix/math.ts";
import { isExactInteger, numberToString, RandomState } from "../../shell/api/numbers.ts";
import {
  any,
  instanceOf,
  integerIn,
  Library,
  outOfRange,
  text,
  wrongType,
} from "../../shell/api/primitives.ts";
import { Flonum, intern, isNumber, list, listToArray } from "../../shell/api/values.ts";

export const library = new Library();

const randomState = instanceOf(RandomState, "random-generator-state");
const word = integerIn(0, 0xffffffff);
const METHOD = "multiply-with-carry";

library.define("%random limit state", [any, randomState], "Draw a number below LIMIT.", (limit, state) => {
  if (limit instanceof Flonum) return new Flonum(limit.double * state.uniform());
  if (!isExactInteger(limit)) throw wrongType(limit, 1);
  if (limit <= 0) throw outOfRange(limit, 1);
  return state.below(limit);
});

library.define(
  "%random:uniform state",
  [randomState],
  "Draw a uniform deviate.",
  (state) => new Flonum(state.uniform()),
);
library.define(
  "%random:normal state",
  [randomState],
  "Draw a normal deviate.",
  (state) => new Flonum(state.normal()),
);
library.define(
  "%random:exp state",
  [randomState],
  "Draw an exponential deviate.",
  (state) => new Flonum(-libm.log(state.uniform())),
);
library.define("%copy-random-state state", [randomState], "Copy STATE.", ({ word, carry, splits }) =>
  Object.assign(new RandomState(word, carry), { splits }),
);

library.define(
  "seed->random-state seed",
  [any],
  "Return a new random state made from SEED, a number or a string.",
  (seed) =>
    RandomState.fromSeed(Buffer.from(isNumber(seed) ? numberToString(seed) : text(seed, 1), "latin1")),
);

library.define(
  "random-state-from-platform",
  [],
  "Return a new random state, seeded by the operating system.",
  () => RandomState.fromSeed(crypto.getRandomValues(new Uint8Array(8))),
);

library.define(
  "random-state->datum state",
  [randomState],
  "Return a list that can be written, from which datum->random-state makes STATE again.",
  (state) => list(intern(METHOD), state.word, state.carry),
);

library.define(
  "datum->random-state datum",
  [any],
  "Return the random state that DATUM, from random-state->datum, describes.",
  (datum) => {
    const items = listToArray(datum);
    if (items?.length !== 3 || items[0] !== intern(METHOD)) throw wrongType(datum, 1);
    return new RandomState(word(items[1], 1), word(items[2], 1));
  },
);
