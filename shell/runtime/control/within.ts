/**
 * Calling a procedure inside an extent. The call is made on the JavaScript stack like any other, and a frame is
 * saved only if the stack unwinds through it.
 */
import { returnAll, takeValues } from "./calls.ts";
import type { Guard, Swap, Wind } from "./extents.ts";
import { Frame, hostSite } from "./frames.ts";
import { enterExtent, machine, saveFrame } from "./registers.ts";
import type { Procedure, Result, Value } from "../values/values.ts";

/** What each of these takes from the depth budget. */
export const EXTENT_COST = 3;

/** For a guard that needs nothing done on the way in or out. */
export function within(depth: number, guard: Guard, thunk: Procedure): Result {
  enterExtent(guard);
  return leaveWith(thunk(depth - EXTENT_COST, 0));
}

/** Leaves the innermost extent, given what the call inside it gave. */
export function leaveWith(result: Result): Result {
  if (result === undefined && machine.returning === undefined) return saveFrame(new Frame(inExtent));
  machine.extent = machine.extent!.outer;
  return result;
}

const inExtent = hostSite((_depth, _frame, value) => leaveWith(value));

export function withSwap(depth: number, guard: Swap, thunk: Procedure): Result {
  guard.swap();
  const { outer } = enterExtent(guard);
  const result = thunk(depth - EXTENT_COST, 0);
  if (result === undefined && machine.returning === undefined) return saveFrame(new Frame(inSwap, guard));
  machine.extent = outer;
  guard.swap();
  return result;
}

const inSwap = hostSite((_depth, frame, value) => {
  (frame.a as Swap).swap();
  return leaveWith(value);
});

export function withWind(depth: number, guard: Wind, thunk: Procedure): Result {
  const entered = guard.before(depth - EXTENT_COST, 0) ?? takeValues();
  return entered === undefined
    ? saveFrame(new Frame(inBefore, guard, thunk))
    : enterWind(depth, guard, thunk);
}

function enterWind(depth: number, guard: Wind, thunk: Procedure): Result {
  enterExtent(guard);
  const value = thunk(depth - EXTENT_COST, 0) ?? takeValues();
  return value === undefined ? saveFrame(new Frame(inWind, guard)) : leaveWind(depth, guard, value);
}

function leaveWind(depth: number, guard: Wind, value: Value): Result {
  machine.extent = machine.extent!.outer;
  const left = guard.after(depth - EXTENT_COST, 0) ?? takeValues();
  return left === undefined ? saveFrame(new Frame(inAfter, value)) : returnAll(value);
}

const inBefore = hostSite((depth, frame) => enterWind(depth, frame.a as Wind, frame.b as Procedure));
const inWind = hostSite((depth, frame, value) => leaveWind(depth, frame.a as Wind, value));
const inAfter = hostSite((_depth, frame) => frame.a as Value);
