/** The procedures that instrumented code calls. */
import { gatherArguments, returnAll, tailCall, takeValues } from "../../runtime/control/calls.ts";
import { Frame, hostSite } from "../../runtime/control/frames.ts";
import { saveFrame } from "../../runtime/control/registers.ts";
import { within } from "../../runtime/control/within.ts";
import { type Procedure, type Result, UNSPECIFIED, type Value } from "../../runtime/values/values.ts";
import { type Activation, Call, innermostCall, type Location, type Site } from "./frames.ts";
import { beforeCall, onArrival, onReturn } from "./stopping.ts";

/** What a probe takes from the depth budget for its own JavaScript frames. */
const COST = 4;

/** Notes where the running code is, given the first three arguments of a probe. */
function locate([site, activation, variables]: readonly Value[]): Location {
  return (innermostCall().latest = { site: site as Site, activation: activation as Activation, variables });
}

/** Comes before each expression that the debugger can stop at. */
export const atSite: Procedure = (_depth, _count, ...args) => {
  onArrival(locate(args));
  return UNSPECIFIED;
};

/** Each turn of a loop comes to its line anew. */
export const enterPart: Procedure = (_depth, _count, activation) => {
  (activation as Activation).last = undefined;
  return UNSPECIFIED;
};

/** Takes the value of a procedure whose last act is no call. */
export const giveResult: Procedure = (_depth, _count, value) => {
  onReturn(innermostCall(), value);
  return value;
};

/** These three take a location, a procedure and its arguments. */
export const tailCallFrom: Procedure = (depth, count, ...spread) => {
  const args = gatherArguments(count, spread);
  beforeCall(locate(args), args[3]);
  return tailCall(depth - COST, args[3], args.slice(4));
};

export const waitingCall: Procedure = (depth, count, ...args) =>
  wait(depth, gatherArguments(count, args), false);

/** For a call whose value is also that of its caller. */
export const lastCall: Procedure = (depth, count, ...args) => wait(depth, gatherArguments(count, args), true);

function wait(depth: number, args: Value[], isLast: boolean): Result {
  const caller = locate(args);
  beforeCall(caller, args[3]);
  const call = new Call(caller);
  const value =
    within(depth - COST, call, (inner) => tailCall(inner, args[3], args.slice(4))) ?? takeValues();
  return value === undefined ? saveFrame(new Frame(inCall, call, isLast)) : endCall(call, isLast, value);
}

const inCall = hostSite((_depth, frame, value) => endCall(frame.a as Call, frame.b as boolean, value));

function endCall(call: Call, isLast: boolean, value: Value): Result {
  const outer = innermostCall();
  outer.latest = call.caller;
  onReturn(call, value);
  if (isLast) onReturn(outer, value);
  return returnAll(value);
}
