/**
 * Packs the outer frames of a deep recursion into arrays. Such frames live long, and the garbage collector copies
 * one array much faster than a chain of objects.
 */
import { Frame, hostSite, type Site } from "./frames.ts";
import { machine } from "./registers.ts";

/** A continuation this short is left as it is. */
const SHORT = 20_000;
/** The frames in one array. A continuation that is entered many times has to unpack this many each time. */
const PER_PACK = 256;

/**
 * The site of a frame that stands for an array of frames. Its `a` is the array, and its `b` is the number of items
 * for each frame.
 */
const packed = hostSite((_depth, frame, value) => {
  machine.refresh();
  machine.frames = unpacked(frame);
  machine.height++;
  return value;
});

/**
 * Packs the frames from `first` to `last`, which no continuation shares yet. The innermost are left, since they
 * will be resumed soon.
 */
export function packFrames(first: Frame, last: Frame): void {
  if (machine.height < SHORT) return;
  let previous = endOfPack(first, last);
  for (let end; previous !== undefined && (end = endOfPack(previous, last)) !== undefined;) {
    previous = previous.next = pack(previous.next!, end.next);
  }
}

function endOfPack(before: Frame, last: Frame): Frame | undefined {
  let frame = before;
  for (let i = 0; i < PER_PACK; i++) if ((frame = frame.next!) === last) return undefined;
  return frame;
}

function pack(first: Frame, next: Frame | undefined): Frame {
  let width = 2;
  for (let frame = first; frame !== next; frame = frame.next!) {
    if (frame.c !== undefined) width = 4;
    else if (frame.b !== undefined && width < 3) width = 3;
  }
  const fields = new Array<unknown>(width * PER_PACK);
  for (let frame = first, at = 0; frame !== next; frame = frame.next!, at += width) {
    fields[at] = frame.site;
    fields[at + 1] = frame.a;
    if (width > 2) fields[at + 2] = frame.b;
    if (width > 3) fields[at + 3] = frame.c;
  }
  const whole = new Frame(packed, fields, width);
  whole.next = next;
  return whole;
}

/** The chain that `frame` stands for, which starts with an ordinary frame. */
export function unpacked(frame: Frame): Frame {
  if (frame.site !== packed) return frame;
  const fields = frame.a as unknown[];
  const width = frame.b as number;
  let { next } = frame;
  for (let at = fields.length - width; at >= 0; at -= width) {
    const b = width > 2 ? fields[at + 2] : undefined;
    const inner = new Frame(fields[at] as Site, fields[at + 1], b, width > 3 ? fields[at + 3] : undefined);
    inner.next = next;
    next = inner;
  }
  return next!;
}

/** How many calls `frame` stands for. */
export function callsIn(frame: Frame): number {
  return frame.site === packed ? PER_PACK : 1;
}
