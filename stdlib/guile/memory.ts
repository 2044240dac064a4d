/** The garbage collector, and the addresses of values. */
import { Library } from "../../shell/runtime/library.ts";
import { arrayToList } from "../../shell/runtime/lists.ts";
import { closeDroppedPorts } from "../../shell/runtime/ports/descriptor-table.ts";
import { EQ } from "../../shell/runtime/tables/hashing.ts";
import { any } from "../../shell/runtime/types.ts";
import { addressOf, intern, Pair } from "../../shell/runtime/values.ts";

export const library = new Library();

let collections = 0;
let nanosecondsCollecting = 0;

library.define("gc", [], "Collect all garbage now, and close the ports among it.", () => {
  const start = process.hrtime.bigint();
  closeDroppedPorts();
  nanosecondsCollecting += Number(process.hrtime.bigint() - start);
  collections++;
});

library.define(
  "gc-stats",
  [],
  "Return an association list of figures about memory. The time and count are those of calls to gc.",
  () => {
    const heap = (require("node:v8") as typeof import("node:v8")).getHeapStatistics();
    const figures = {
      "gc-time-taken": nanosecondsCollecting,
      "heap-size": heap.total_heap_size,
      "heap-free-size": heap.total_heap_size - heap.used_heap_size,
      "heap-total-allocated":
        (heap as { total_allocated_bytes?: number }).total_allocated_bytes ?? heap.used_heap_size,
      "gc-times": collections,
    };
    return arrayToList(Object.entries(figures).map(([name, figure]) => new Pair(intern(name), figure)));
  },
);

library.define("object-address x", [any], "Return an integer that stays with X for life.", (x) => {
  if (typeof x === "object" || typeof x === "function") return addressOf(x);
  return typeof x === "number" && Number.isSafeInteger(x * 4 + 2) && x >= 0 ? x * 4 + 2 : EQ.hash(x) >>> 0;
});
