/** Deciding whether the program stops at what it has just done. */
import { unpackValues } from "../../runtime/control/calls.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import type { Position } from "../../runtime/values/place.ts";
import { UNSPECIFIED, type Value } from "../../runtime/values/values.ts";
import { causeOf } from "../check/failures.ts";
import { brief } from "./display.ts";
import { type Call, currentFrames, type Location } from "./frames.ts";
import { stop } from "./session.ts";
import { state, unobserved } from "./state.ts";
import { isAtLine, type Target, traps } from "./traps.ts";
import { evaluateAt } from "./variables.ts";

/** The program is about to evaluate the expression at `location`. */
export function onArrival(location: Location, takesBreakpoint = true): void {
  if (!state.observing) return;
  const { site, activation } = location;
  const { last, isNew, procedure } = activation;
  activation.last = site;
  activation.isNew = false;
  if (last !== undefined && isFurtherAlong(site.position, last.position)) return;
  const reasons = sprungTraps(location, (target) => {
    if (target.kind === "line") return takesBreakpoint && isAtLine(target, site.position);
    if (target.kind !== "procedure" || !isNew || procedure === undefined) return false;
    return target.position ? target.position === procedure.position : target.name === procedure.name;
  });
  if (reasons.length > 0 || endsMotion(location)) stop(reasons);
}

function isFurtherAlong(now: Position, before: Position): boolean {
  return now.line === before.line && now.column > before.column && now.file === before.file;
}

function endsMotion({ activation }: Location): boolean {
  const { motion } = state;
  if (motion.kind === "continue") return false;
  // An escape may leave a call that was to be finished, and then the callers are the place to stop.
  return motion.kind === "step" || motion.stopsIn.has(activation);
}

export function beforeCall(location: Location, callee: Value): void {
  if (!state.observing || traps.size === 0) return;
  const reasons = sprungTraps(location, (target) => target.kind === "library" && target.procedure === callee);
  if (reasons.length > 0) stop(reasons);
}

/** The code that runs directly within `call` has its result. */
export function onReturn(call: Call, result: Value): void {
  call.latest = undefined;
  const { motion } = state;
  if (!state.observing || motion.kind !== "finish" || motion.call !== call) return;
  const values = result === UNSPECIFIED ? [] : unpackValues(result);
  stop([
    values.length === 0 ? "Returned no value." : `Returned ${values.map((one) => brief(one)).join(" ")}`,
  ]);
}

/** `text` is the command, as a shell would have it. */
export function beforeProgram(text: string): void {
  if (!state.observing || traps.size === 0) return;
  const reasons = sprungTraps(currentFrames()[0], (target) => target.kind === "programs");
  if (reasons.length > 0) stop([...reasons, `About to run: ${text}`]);
}

/** What to say of each trap that `fits` and whose condition holds. A condition that fails stops the program too. */
function sprungTraps(location: Location | undefined, fits: (target: Target) => boolean): string[] {
  const reasons: string[] = [];
  for (const { number, target, description, condition, enabled } of traps.values()) {
    if (!enabled || !fits(target)) continue;
    const reason = `Trap ${number}: ${description}`;
    const test = () => (condition === undefined || evaluateAt(location, condition) !== false ? [reason] : []);
    const failed = (exception: Value) => [reason, `Its condition failed: ${causeOf(exception)}`];
    reasons.push(...unobserved(() => attempt(test, failed)));
  }
  return reasons;
}
