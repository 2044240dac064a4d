/** Frames on the heap: what is left of a call once the JavaScript stack has unwound. */
import type { Place } from "../values/place.ts";
import type { Signature } from "../values/procedures.ts";
import type { Result, Value } from "../values/values.ts";

/** A point where a procedure waits for a call to return. */
export class Site {
  /** `resume` goes on from here, with a value that may be a `Values`. `pause` is the point's number in compiled code. */
  constructor(
    public resume: (this: Site, depth: number, frame: Frame, value: Value) => Result,
    readonly place: (frame: Frame) => Place | undefined,
    readonly pause: number,
    /** The signature of the procedure that waits here, if it is compiled from Scheme. */
    readonly procedure?: () => Signature,
  ) {}
}

/**
 * Holds the variables that are live at `site`; with more than three, `c` is an array of the third and later.
 * Once it is linked in, a frame never changes, so any number of continuations can share it.
 */
export class Frame {
  next: Frame | undefined = undefined;

  constructor(
    readonly site: Site,
    readonly a?: unknown,
    readonly b?: unknown,
    readonly c?: unknown,
  ) {}
}

/** A site in TypeScript code. Backtraces leave it out, unless it has a `place`. */
export function hostSite(resume: Site["resume"], place: Site["place"] = nowhere): Site {
  return new Site(resume, place, 0);
}

function nowhere(): undefined {
  return undefined;
}

const beforeStep = hostSite((_depth, frame) => (frame.a as () => Result)());

/** A frame that ignores the value that it is given and goes on with `step`. */
export function hostFrame(step: () => Result, next: Frame | undefined): Frame {
  const frame = new Frame(beforeStep, step);
  frame.next = next;
  return frame;
}
