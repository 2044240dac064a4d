/** A script's own limit on recursion. Depth is known only when the stack is on the heap, so it is tested then. */
import {
  framesOnHeap,
  machine,
  queueAsync,
  runtimeHooks,
  suspend,
  type Swap,
  within,
} from "../../../shell/api/control.ts";
import { integerIn, Library, procedure } from "../../../shell/api/primitives.ts";
import { type Procedure, UNSPECIFIED, type Value } from "../../../shell/api/values.ts";

export const library = new Library();

/** About what a small procedure's frame takes in Guile. */
const WORDS_PER_CALL = 4;

const words = integerIn(1, Number.MAX_SAFE_INTEGER);

/** The extent in which a limit holds. */
class Limit implements Swap {
  readonly kind = "swap";

  constructor(
    public most: number,
    readonly negotiate: Procedure,
  ) {}

  swap(): void {}
}

/** The extent of a limit's handler, in which that limit is lifted. */
class Reprieve implements Swap {
  readonly kind = "swap";

  constructor(readonly limit: Limit) {}

  swap(): void {}
}

/** Extents count too, since a `catch` in tail position saves no frame. */
function wordsInUse(): number {
  return (framesOnHeap() + (machine.extent?.depth ?? 0)) * WORDS_PER_CALL;
}

/** The innermost limit that is in force and has been passed. */
function passedLimit(): Limit | undefined {
  const lifted: Limit[] = [];
  let used: number | undefined;
  for (let extent = machine.extent; extent !== undefined; extent = extent.outer) {
    const { guard } = extent;
    if (guard instanceof Reprieve) lifted.push(guard.limit);
    if (guard instanceof Limit && !lifted.includes(guard) && (used ??= wordsInUse()) > guard.most)
      return guard;
  }
  return undefined;
}

/** An async, so that it interrupts only what may be interrupted. By then the calls may have returned. */
const overflow: Procedure = (depth) => {
  const limit = passedLimit();
  if (limit === undefined) return UNSPECIFIED;
  const used = wordsInUse();
  const grant: Procedure = (_depth, _count, more: Value) => (limit.most += words(more, 0)) >= used;
  return within(depth, new Reprieve(limit), (inner) => limit.negotiate(inner, 1, grant));
};

function look(): void {
  if (passedLimit() !== undefined) queueAsync(overflow);
}

library.defineControl(
  "%with-stack-limit limit thunk negotiate",
  [words, procedure, procedure],
  "Call THUNK, and NEGOTIATE if that takes over LIMIT words. It gets a procedure that adds words, and says if they suffice.",
  (_depth, limit, thunk, negotiate) => {
    runtimeHooks.checkDepth = look;
    return suspend(() => within(machine.budget, new Limit(wordsInUse() + limit, negotiate), thunk));
  },
);
