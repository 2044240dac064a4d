/** Calling a procedure inside a prompt, which is where escapes arrive and JavaScript exceptions stop. */
import { gatherArguments, returnAll } from "./calls.ts";
import { Prompt } from "./extents.ts";
import { description, escapeTo } from "./jumps.ts";
import { dropSavedFrames, enterExtent, machine, savePrompt, suspend } from "./registers.ts";
import { EXTENT_COST } from "./within.ts";
import { recover } from "../exceptions/recovery.ts";
import { DESCRIBE } from "../values/procedures.ts";
import { type Procedure, type Result, type Value, Values } from "../values/values.ts";

/**
 * Calls `procedure`, on `argument` if there is one. A JavaScript exception stops here, because the frames further
 * out are needed if it is to be caught at this prompt.
 */
export function withPrompt(depth: number, prompt: Prompt, procedure: Procedure, argument?: Value): Result {
  const { outer } = enterExtent(prompt);
  let result: Result;
  try {
    const inner = depth - EXTENT_COST;
    result = argument === undefined ? procedure(inner, 0) : procedure(inner, 1, argument);
  } catch (thrown) {
    suspend(recover(thrown));
  }
  if (result === undefined && machine.returning === undefined) {
    return machine.destination === prompt ? arrive(depth - EXTENT_COST, prompt) : savePrompt(prompt);
  }
  machine.extent = outer;
  return result;
}

/** Completes an escape that has only swaps to undo on its way to `prompt`. */
function arrive(depth: number, prompt: Prompt): Result {
  const landing = machine.landing!;
  dropSavedFrames();
  let extent = machine.extent!;
  for (; extent.guard !== prompt; extent = extent.outer!) {
    if (extent.guard.kind === "swap") extent.guard.swap();
  }
  machine.extent = extent.outer;
  return landing(depth);
}

export function callWithEscape(depth: number, receiver: Procedure): Result {
  const prompt = new Prompt(undefined, undefined, undefined, false);
  const escape: Procedure = (_depth, count, ...args) => {
    if (count === DESCRIBE) return description();
    return escapeWith(prompt, count === 1 ? args[0] : new Values(gatherArguments(count, args)));
  };
  return withPrompt(depth, prompt, receiver, escape);
}

function escapeWith(prompt: Prompt, value: Value): undefined {
  return escapeTo(prompt, () => returnAll(value));
}
