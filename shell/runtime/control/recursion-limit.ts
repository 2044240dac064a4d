/** Stops a runaway recursion with an error that can be caught, before V8 runs out of memory and aborts. */
import type * as V8 from "node:v8";
import { callsIn } from "./packed-frames.ts";
import { heapChains, machine } from "./registers.ts";

const MOST_FRAMES = 12_000_000;
/** An extent weighs as much as several frames, and a `catch` in tail position saves no frame at all. */
const MOST_EXTENTS = 2_500_000;
/** A continuation this short is never to blame for a full heap. */
const FEW_FRAMES = 100_000;
/** The frames are counted each time that they have grown by this factor. */
const GROWTH = 1.4;
/** The part of V8's heap that may be in use by the next count. */
const FULLEST = 0.75;

let nextCount = FEW_FRAMES;
let allowedExtents = MOST_EXTENTS;
/** The frames and the bytes in use, when last there were more than a few frames. */
let previous = { count: Infinity, used: 0 };

export function framesOnHeap(): number {
  let count = 0;
  for (let frame of heapChains()) for (; frame !== undefined; frame = frame.next) count += callsIn(frame);
  return count;
}

export function isTooDeep(): boolean {
  return (machine.height > nextCount && countFrames()) || hasTooManyExtents();
}

function hasTooManyExtents(): boolean {
  const depth = machine.extent?.depth ?? 0;
  if (depth <= MOST_EXTENTS) allowedExtents = MOST_EXTENTS;
  if (depth <= allowedExtents) return false;
  // The error's handler needs some room.
  allowedExtents = depth + FEW_FRAMES;
  return true;
}

function countFrames(): boolean {
  const count = framesOnHeap();
  const tooDeep = count >= MOST_FRAMES || (count >= FEW_FRAMES && heapIsFilling(count));
  // Starting again from nothing gives the error's handler some room, and watches the next recursion from its start.
  machine.height = tooDeep ? 0 : count;
  nextCount = Math.max(FEW_FRAMES, Math.min(MOST_FRAMES, Math.ceil(machine.height * GROWTH)));
  return tooDeep;
}

/** Only what the recursion itself has added is expected to grow: a script may hold much data for other reasons. */
function heapIsFilling(count: number): boolean {
  const heap = (require("node:v8") as typeof V8).getHeapStatistics();
  const used = heap.used_heap_size;
  const added = count > previous.count * ((1 + GROWTH) / 2) ? used - previous.used : 0;
  previous = { count, used };
  return added > 0 && used + added * GROWTH > heap.heap_size_limit * FULLEST;
}
