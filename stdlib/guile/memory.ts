/** The garbage collector, and the addresses of values. */
import { announceCollections, collectionCount } from "../../posix/v8/collector.ts";
import {
  addInterruptSource,
  afterAsyncs,
  libraryValue,
  queueAsync,
  suspend,
  tailCall,
} from "../../shell/api/control.ts";
import { closeDroppedPorts } from "../../shell/api/ports.ts";
import { any, Library } from "../../shell/api/primitives.ts";
import {
  addressOf,
  arrayToList,
  EQ,
  intern,
  makeGuardian,
  Pair,
  type Procedure,
  releaseUnreachable,
  UNSPECIFIED,
} from "../../shell/api/values.ts";
import { Hook } from "./hooks.ts";

export const library = new Library();

let collections = 0;
let nanosecondsCollecting = 0;
let allocatedAtCollection = 0;

function heapFigures() {
  const heap = (require("node:v8") as typeof import("node:v8")).getHeapStatistics();
  const allocated = (heap as { total_allocated_bytes?: number }).total_allocated_bytes ?? heap.used_heap_size;
  return { size: heap.total_heap_size, used: heap.used_heap_size, allocated };
}

function collect(): void {
  const start = process.hrtime.bigint();
  closeDroppedPorts();
  releaseUnreachable();
  nanosecondsCollecting += Number(process.hrtime.bigint() - start);
  collections++;
  allocatedAtCollection = heapFigures().allocated;
}

// Frames on the heap hold only live variables, where those on the JavaScript stack keep their dead ones too.
library.defineControl(
  "gc",
  [],
  "Collect all garbage now: close the ports among it, give guardians their objects, and run after-gc-hook.",
  () =>
    suspend(() => {
      collect();
      return afterAsyncs(UNSPECIFIED);
    }),
);

library.lazyConstant("after-gc-hook", () => {
  const hook = new Hook(0);
  const run: Procedure = (depth) => tailCall(depth, libraryValue("guile", "run-hook"), [hook]);
  let seen = collectionCount();
  announceCollections();
  addInterruptSource(() => {
    if (collectionCount() !== seen && hook.procedures.length > 0) queueAsync(run);
    seen = collectionCount();
  });
  return hook;
});

library.define(
  "make-guardian",
  [],
  "Return a guardian.  Called with an object, it guards it.  Called with none, it gives back one that nothing but guardians can reach any more, or #f.",
  makeGuardian,
);

library.define(
  "gc-stats",
  [],
  "Return an association list of figures about memory. The time and count are those of calls to gc.",
  () => {
    const { size, used, allocated } = heapFigures();
    const figures = {
      "gc-time-taken": nanosecondsCollecting,
      "heap-size": size,
      "heap-free-size": size - used,
      "heap-total-allocated": allocated,
      "heap-allocated-since-gc": Math.max(0, allocated - allocatedAtCollection),
      // Guile counts those that C code has pinned, which none can do here.
      "protected-objects": 0,
      "gc-times": collections,
    };
    return arrayToList(Object.entries(figures).map(([name, figure]) => new Pair(intern(name), figure)));
  },
);

library.define(
  "gc-run-time",
  [],
  "Return the nanoseconds spent in calls to gc.",
  () => nanosecondsCollecting,
);

library.define("object-address x", [any], "Return an integer that stays with X for life.", (x) => {
  if (typeof x === "object" || typeof x === "function") return addressOf(x);
  return typeof x === "number" && Number.isSafeInteger(x * 4 + 2) && x >= 0 ? x * 4 + 2 : EQ.hash(x) >>> 0;
});
