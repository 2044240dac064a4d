/** Leaving and entering extents out of turn: escapes, and continuations both full and composable. */
import { gatherArguments, packValues, tailCall } from "./calls.ts";
import { commonExtent, Extent, extentOf, extentsBetween, Prompt, Shelter } from "./extents.ts";
import type { Frame } from "./frames.ts";
import { interrupts, queueAsync } from "./interrupts.ts";
import { callThen, enterExtent, Escape, type Landing, machine, type Step, suspend } from "./registers.ts";
import { leaveShelter } from "./within.ts";
import { miscError } from "../exceptions/errors.ts";
import { DESCRIBE, type Signature, signatureOf, variadic } from "../values/procedures.ts";
import type { Procedure, Result, Value } from "../values/values.ts";

/** What a continuation holds: the frames of its innermost chain, and the extents, which hold the others. */
export interface Capture {
  readonly frames: Frame | undefined;
  readonly extent: Extent | undefined;
}

/** A continuation answers `DESCRIBE` as a compiled procedure does, which keeps it cheap to make. */
export function description(printsAs?: string, capture?: Capture): Result {
  return { ...variadic(), printsAs, capture } as unknown as Result;
}

/** `undefined` unless `value` is a continuation made by `call/cc`. */
export function captureOf(value: Value): Capture | undefined {
  return typeof value === "function"
    ? (signatureOf(value) as Signature & { capture?: Capture }).capture
    : undefined;
}

/**
 * Leaves extents until `stop` is the innermost, then does `next`. If a clean-up comes back in other extents, by
 * way of a composable continuation, `stop` means nothing any more, and `again` starts over.
 */
function leaveTo(stop: Extent | undefined, next: Step, again: Step): Result {
  while (machine.extent !== stop) {
    const extent = machine.extent!;
    const { guard, outer } = extent;
    machine.extent = outer;
    if (guard.kind === "swap") {
      guard.swap();
    } else if (guard.kind === "prompt") {
      machine.frames = guard.frames;
    } else if (guard.kind === "wind") {
      enterExtent(new Shelter("clean-up"));
      return callThen(guard.after, () => {
        leaveShelter();
        return machine.extent === outer ? leaveTo(stop, next, again) : again();
      });
    } else if (guard.kind === "shelter") {
      guard.release();
      // The clean-up may have been running because of a time limit, whose escape this one has now replaced.
      for (const leave of interrupts.current.overdue) queueAsync(leave);
    } else if (guard.kind === "barrier") {
      machine.frames = guard.frames;
      throw new Escape(extent, again);
    }
  }
  return next();
}

/** Enters `extents`, from the one at `start`, and returns `value` to `frames` inside them. */
function enter(extents: readonly Extent[], start: number, frames: Frame | undefined, value: Value): Result {
  for (let i = start; i < extents.length; i++) {
    const extent = extents[i];
    const { guard } = extent;
    if (guard.kind === "wind") {
      machine.frames = undefined;
      return callThen(guard.before, () => {
        reenter(extent);
        return enter(extents, i + 1, frames, value);
      });
    }
    if (guard.kind === "swap") guard.swap();
    reenter(extent);
  }
  machine.frames = frames;
  return value;
}

function reenter(extent: Extent): void {
  machine.extent = extent.outer === machine.extent ? extent : new Extent(extent.guard, machine.extent);
}

function unknownPrompt(tag: Value): unknown {
  return miscError("Abort to unknown prompt", [tag], "abort");
}

/** Leaves `prompt`, dropping the continuation up to it. The caller must return the result. */
export function escapeTo(prompt: Prompt, landing: Landing): undefined {
  let direct = !prompt.settled;
  let extent = machine.extent;
  for (; extent !== undefined && extent.guard !== prompt; extent = extent.outer) {
    const { kind } = extent.guard;
    if (kind === "wind" || kind === "barrier" || kind === "shelter") direct = false;
  }
  if (extent === undefined) throw unknownPrompt(prompt.tag ?? false);
  if (direct) {
    machine.destination = prompt;
    machine.landing = landing;
  }
  return suspend(() => leavePrompt(prompt, landing));
}

function leavePrompt(prompt: Prompt, landing: Landing): Result {
  const extent = extentOf(prompt, machine.extent);
  if (extent === undefined) throw unknownPrompt(prompt.tag ?? false);
  return leaveTo(
    extent.outer,
    () => landing(machine.budget),
    () => leavePrompt(prompt, landing),
  );
}

/** The innermost prompt with `tag`. */
export function findPrompt(tag: Value): Extent | undefined {
  let extent = machine.extent;
  while (extent !== undefined && !(extent.guard.kind === "prompt" && extent.guard.tag === tag)) {
    extent = extent.outer;
  }
  return extent;
}

/** Whether a continuation that holds `extents` could be called: no TypeScript code waits among them. */
export function isResumable(extents: readonly Extent[]): boolean {
  return extents.every(({ guard }) => guard.kind !== "barrier" && guard.kind !== "fence");
}

/** Calls the handler of the prompt with `tag`. `args` has a free first place, for the continuation. */
export function abortToPrompt(tag: Value, args: Value[]): undefined {
  if (findPrompt(tag) === undefined) throw unknownPrompt(tag);
  return suspend(() => {
    const extent = findPrompt(tag);
    if (extent === undefined) throw unknownPrompt(tag);
    const prompt = extent.guard as Prompt;
    args[0] = composable(extentsBetween(extent, machine.extent), machine.frames);
    return leavePrompt(prompt, (depth) => tailCall(depth, prompt.handler!, args));
  });
}

function composable(extents: readonly Extent[], frames: Frame | undefined): Procedure {
  const continuation: Procedure = (_depth, count, ...args) => {
    if (count === DESCRIBE) return description("partial-continuation");
    if (extents.length > 0 && !isResumable(extents)) {
      throw miscError("Unrewindable partial continuation: ~S", [continuation], false);
    }
    const value = packValues(gatherArguments(count, args));
    return suspend(() => {
      // In tail position there is nothing to come back to, so a generator's loop runs in constant space.
      if (machine.frames !== undefined) enterExtent(joinTo(machine.frames));
      return enter(extents, 0, frames, value);
    });
  };
  return continuation;
}

/** A prompt that only joins two chains of frames. */
function joinTo(frames: Frame): Prompt {
  const join = new Prompt(undefined, undefined, undefined, false);
  join.frames = frames;
  join.settled = true;
  return join;
}

export function callWithContinuation(receiver: Procedure): undefined {
  return suspend(() => receiver(machine.budget, 1, full(machine.extent, machine.frames)));
}

function full(target: Extent | undefined, frames: Frame | undefined): Procedure {
  const continuation: Procedure = (_depth, count, ...args) => {
    if (count === DESCRIBE) return description("continuation", { frames, extent: target });
    if (machine.extent !== target && !canReach(target)) {
      const message = "invoking continuation would cross continuation barrier: ~A";
      throw miscError(message, [continuation], "%continuation-call");
    }
    const value = packValues(gatherArguments(count, args));
    return suspend(() => jump(target, frames, value));
  };
  return continuation;
}

function canReach(target: Extent | undefined): boolean {
  const common = commonExtent(machine.extent, target);
  const left = extentsBetween(common, machine.extent);
  return isResumable(extentsBetween(common, target)) && left.every(({ guard }) => guard.kind !== "fence");
}

function jump(target: Extent | undefined, frames: Frame | undefined, value: Value): Result {
  if (machine.extent === target) {
    machine.frames = frames;
    return value;
  }
  const common = commonExtent(machine.extent, target);
  return leaveTo(
    common,
    () => enter(extentsBetween(common, target), 0, frames, value),
    () => jump(target, frames, value),
  );
}
