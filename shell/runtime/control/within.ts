/**
 * Calling a procedure inside an extent. The call is made on the JavaScript stack like any other, and a frame is
 * saved only if the stack unwinds through it.
 */
import { returnAll, takeValues } from "./calls.ts";
import { type Guard, Shelter, sheltersBetween, type Swap, type Wind } from "./extents.ts";
import { Frame, hostSite } from "./frames.ts";
import { interruptPending } from "./interrupts.ts";
import { enterExtent, machine, saveFrame, suspend } from "./registers.ts";
import type { Procedure, Result, Value } from "../values/values.ts";

/** What entering an extent takes from the depth budget. */
export const EXTENT_COST = 3;

/** For a guard that needs nothing done on the way in or out. */
export function within(depth: number, guard: Guard, thunk: Procedure): Result {
  enterExtent(guard);
  return leaveWith(thunk(depth - EXTENT_COST, 0));
}

/**
 * Leaves the innermost extent, given the result of the call inside it. If the stack is unwinding, that waits until
 * the call returns.
 */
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
  return withShelter(depth, new Shelter("clean-up"), guard.after, value);
}

/** Calls `thunk` inside `shelter`, and then returns `value`, whatever the thunk gave. */
export function withShelter(depth: number, shelter: Shelter, thunk: Procedure, value: Value): Result {
  enterExtent(shelter);
  if ((thunk(depth - EXTENT_COST, 0) ?? takeValues()) === undefined)
    return saveFrame(new Frame(inShelter, value));
  leaveShelter();
  return afterAsyncs(value);
}

export function leaveShelter(): void {
  const { guard, outer } = machine.extent!;
  machine.extent = outer;
  (guard as Shelter).release();
}

/** Returns `value` once the asyncs that are due have run. */
export function afterAsyncs(value: Value): Result {
  return interruptPending() ? suspend(() => afterAsyncs(value)) : returnAll(value);
}

const inBefore = hostSite((depth, frame) => enterWind(depth, frame.a as Wind, frame.b as Procedure));
const inWind = hostSite((depth, frame, value) => leaveWind(depth, frame.a as Wind, value));
const inShelter = hostSite((_depth, frame) => {
  leaveShelter();
  return afterAsyncs(frame.a as Value);
});

/** If a clean-up is running, has `thunk` queued once the outermost is over. Says whether one is. */
export function holdPastCleanUp(thunk: Procedure): boolean {
  const shelter = runningCleanUp();
  shelter?.hold(thunk);
  return shelter !== undefined;
}

/** The outermost clean-up that is running, if any. */
export function runningCleanUp(): Shelter | undefined {
  return sheltersBetween(undefined, machine.extent).find(({ covers }) => covers === "clean-up");
}
