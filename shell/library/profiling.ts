/** The primitives under (statprof). */
import { miscError } from "../runtime/exceptions/errors.ts";
import { Library } from "../runtime/primitives/library.ts";
import { instanceOf, integerIn, procedure } from "../runtime/primitives/types.ts";
import { arrayToList } from "../runtime/values/lists.ts";
import { type Signature, signatureOf } from "../runtime/values/procedures.ts";
import { Flonum, Pair, type Printer, SchemeObject } from "../runtime/values/values.ts";
import { procedureCounters, risenSince } from "../tools/coverage/counters.ts";
import { startCountingCalls } from "../tools/coverage/instrument.ts";
import { Sampler } from "../tools/profiler/sampler.ts";

export const library = new Library();

/** What all the closures of one `lambda` share. */
class Code extends SchemeObject {
  constructor(readonly signature: Signature) {
    super();
  }

  print(out: Printer): void {
    out.text(`#<code ${this.signature.name ?? "_"}>`);
  }
}

const code = instanceOf(Code, "code");
const codes = new WeakMap<Signature, Code>();

function codeOf(signature: Signature): Code {
  if (!codes.has(signature)) codes.set(signature, new Code(signature));
  return codes.get(signature)!;
}

let sampler: Sampler | undefined;

library.define(
  "%start-counting-calls",
  [],
  "Count the calls of code compiled from now on.",
  startCountingCalls,
);

library.define(
  "%start-sampling period",
  [integerIn(1, Number.MAX_SAFE_INTEGER)],
  "Sample the stack after each PERIOD microseconds of processor time.",
  (period) => {
    if (sampler !== undefined) throw miscError("a profiler is running already", [], false);
    sampler = new Sampler(period);
  },
);

library.define(
  "%stop-sampling",
  [],
  "Return the seconds that were sampled, followed by each sample: its weight, and then its stack of codes.",
  () => {
    const stopped = sampler!;
    sampler = undefined;
    const seconds = new Flonum(stopped.stop());
    const samples = stopped.samples.map(
      ({ weight, stack }) => new Pair(weight, arrayToList(stack.map(codeOf))),
    );
    return new Pair(seconds, arrayToList(samples));
  },
);

library.define("%procedure-code proc", [procedure], "", (proc) => codeOf(signatureOf(proc)));
library.define("%code-name code", [code], "", ({ signature }) => signature.name ?? false);

library.define("%code-source code", [code], "", ({ signature: { position } }) =>
  position?.file === undefined ? false : `${position.file}:${position.line + 1}:${position.column}`,
);

library.define(
  "%call-counts",
  [],
  "Return a record of how often each procedure has been called so far.",
  () => new CallCounts(),
);

class CallCounts extends SchemeObject {
  readonly counts = risenSince([]);

  print(out: Printer): void {
    out.text("#<call-counts>");
  }
}

library.define(
  "%code-calls code counts",
  [code, instanceOf(CallCounts, "call counts")],
  "Return how often CODE had been called when COUNTS was made, or #f if its calls are not counted.",
  ({ signature: { position } }, { counts }) => {
    const counter = position && procedureCounters.get(position);
    return counter !== undefined && (counts.get(counter) ?? 0);
  },
);
