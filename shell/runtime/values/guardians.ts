/** Guardians. Their objects are held strongly, until a scan of the whole heap shows that nothing else holds them. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { collectionCount, heapUsed, heldOnlyBy } from "../../../posix/v8/collector.ts";
import { Weak } from "../../../posix/v8/weak.ts";
import { suspend } from "../control/registers.ts";
import { wrongArgumentCount } from "../exceptions/errors.ts";
import { withSignature } from "./procedures.ts";
import { Char, Keyword, type Procedure, Sym, Unique, UNSPECIFIED, type Value } from "./values.ts";

/** After a scan, the next automatic scan waits for this many times as long as that scan took. */
const SPACING = 10;
/** A scan takes seconds for a heap of this size, so a larger heap is scanned only when the script calls `gc`. */
const LARGEST_UNASKED_HEAP = 32 << 20;
/** The rough cost of a scan. It is used to delay the first scan too, so that a short script pays for none. */
const MILLISECONDS_PER_BYTE = 60 / (1 << 20);
/**
 * With this many guarded objects the first scan is not delayed, since they may hold something scarce, such as
 * descriptors.
 */
const MANY_OBJECTS = 100;

type Guarded = Value & object;

/** The objects, and for each the queue of its guardian, which may itself be collected. */
let objects: Guarded[] = [];
let queues: Weak<Guarded[]>[] = [];
/** The number of garbage collections at the last scan, or when there was last no guarded object. */
let lookedAt = 0;
let nextLook = 0;

export function makeGuardian(): Procedure {
  const ready: Guarded[] = [];
  const guardian: Procedure = (_depth, count, value) => {
    if (count > 1) throw wrongArgumentCount(guardian);
    if (count === 1) return guard(value, ready);
    if (ready.length > 0 || !isTimeToLook()) return ready.pop() ?? false;
    return suspend(() => {
      releaseUnreachable();
      return ready.pop() ?? false;
    });
  };
  return withSignature(guardian, {
    name: "guardian",
    primitive: true,
    clauses: [{ required: [], optional: ["object"], keywords: [] }],
  });
}

function guard(value: Value, ready: Guarded[]): Value {
  if (!isMortal(value)) return UNSPECIFIED;
  if (objects.length === 0) lookedAt = collectionCount();
  objects.push(value);
  queues.push(new Weak(ready));
  return UNSPECIFIED;
}

function isMortal(value: Value): value is Guarded {
  if (typeof value !== "object") return typeof value === "function";
  if (value instanceof Sym) return !value.interned;
  return !(value instanceof Char || value instanceof Keyword || value instanceof Unique);
}

function isTimeToLook(): boolean {
  if (objects.length === 0 || collectionCount() === lookedAt || monotonicMilliseconds() < nextLook)
    return false;
  lookedAt = collectionCount();
  const used = heapUsed();
  const hasRunLong = process.uptime() * 1000 > SPACING * MILLISECONDS_PER_BYTE * used;
  return used < LARGEST_UNASKED_HEAP && (hasRunLong || objects.length >= MANY_OBJECTS);
}

/** Finds the guarded objects that nothing else holds, and queues each one for its guardian. */
export function releaseUnreachable(): void {
  // The objects of a dead guardian are plain garbage.
  retain((i) => queues[i].target !== undefined);
  if (objects.length === 0) return;
  const start = monotonicMilliseconds();
  const unreachable = heldOnlyBy(objects);
  retain((i) => {
    if (unreachable[i]) queues[i].target?.push(objects[i]);
    return !unreachable[i];
  });
  const end = monotonicMilliseconds();
  lookedAt = collectionCount();
  nextLook = end + SPACING * (end - start);
}

function retain(keep: (index: number) => boolean): void {
  const kept = objects.map((_, i) => keep(i));
  for (const [i, queue] of queues.entries()) if (!kept[i]) queue.drop();
  objects = objects.filter((_, i) => kept[i]);
  queues = queues.filter((_, i) => kept[i]);
}
