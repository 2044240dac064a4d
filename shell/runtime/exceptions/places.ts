/** The calls under way, as a handler sees them. */
import { currentPlaces, heapPlaces } from "../control/backtrace.ts";
import type { Capture } from "../control/jumps.ts";
import { machine } from "../control/registers.ts";
import type { Place } from "../values/place.ts";
import type { Value } from "../values/values.ts";
import type { Origin, Raised } from "./raised.ts";

/**
 * The places of the calls that led to the raise of `exception`, or of whatever is being handled, innermost first.
 * Outside a handler they are those of the calls under way.
 */
export function placesOfRaise(exception?: Value): Place[] {
  const origin = originOf(exception);
  return origin === undefined ? currentPlaces() : withHeap(origin, () => currentPlaces(origin.error));
}

/** The places of the calls that wait in a continuation. */
export function placesOfCapture(capture: Capture): Place[] {
  return withHeap(capture, heapPlaces);
}

function withHeap(capture: Capture, look: () => Place[]): Place[] {
  const { frames, extent } = machine;
  machine.frames = capture.frames;
  machine.extent = capture.extent;
  try {
    return look();
  } finally {
    machine.frames = frames;
    machine.extent = extent;
  }
}

/** Where `exception` was raised. If a handler has raised it again, this is still the first raise. */
function originOf(exception: Value | undefined): Origin | undefined {
  for (const raised of raisesBeingHandled()) {
    exception ??= raised.exception;
    if (raised.exception === exception && raised.origin !== undefined) return raised.origin;
  }
  return undefined;
}

/** The exceptions whose handlers are running, innermost first. */
export function* raisesBeingHandled(): Generator<Raised> {
  for (let extent = machine.extent; extent !== undefined; extent = extent.outer) {
    if (extent.guard.kind === "handling") yield extent.guard.raised as Raised;
  }
}
