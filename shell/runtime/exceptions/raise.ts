/** Raising an exception: the search for a handler among the extents, innermost first. */
import { tailCall, takeValues } from "../control/calls.ts";
import { type Extent, extentOf, type Handler, type Prompt } from "../control/extents.ts";
import { Frame, hostSite } from "../control/frames.ts";
import { escapeTo } from "../control/jumps.ts";
import { enterExtent, Fatal, machine, saveFrame, type Step } from "../control/registers.ts";
import { EXTENT_COST, leaveWith } from "../control/within.ts";
import { SchemeError } from "./errors.ts";
import { Raised } from "./raised.ts";
import { part } from "./types.ts";
import { intern, type Result, type Sym, type Value } from "../values/values.ts";

/** What TypeScript code throws in order to raise any object. */
export class RaisedError extends SchemeError {
  constructor(readonly exception: Value) {
    super("%exception", [exception]);
  }
}

/**
 * Returns a step that raises in Scheme an error that TypeScript code threw. Call it before any more frames are
 * saved.
 */
export function raiseLater(error: SchemeError): Step {
  const raised =
    error instanceof RaisedError
      ? Raised.of(error.exception)
      : Raised.ofThrow([intern(error.key), ...error.args]);
  let extent = machine.extent;
  while (extent !== undefined && !endsHeapChain(extent)) extent = extent.outer;
  raised.origin = { error, frames: machine.frames, extent };
  return () => raise(machine.budget, raised, false);
}

function endsHeapChain({ guard }: Extent): boolean {
  return guard.kind === "barrier" || (guard.kind === "prompt" && guard.settled);
}

/** Finds a handler for the exception and calls it. The caller must return the result to its own caller. */
export function raise(depth: number, raised: Raised, continuable: boolean): Result {
  // An exception from a throw handler goes to all the handlers around the first raise, except the throw handlers
  // that are already running.
  let running: Handler[] | undefined;
  for (let extent = machine.extent; extent !== undefined; extent = extent.outer) {
    const { guard }: Extent = extent;
    if (guard.kind === "prompt") {
      if (guard.catches !== undefined && raised.matches(guard.catches)) return unwindTo(guard, raised);
    } else if (guard.kind === "handler") {
      if (guard.key === undefined) return callHandler(depth, guard, raised, continuable);
      if (raised.matches(guard.key) && !running?.includes(guard))
        return callThrowHandler(depth, guard, raised);
    } else if (guard.kind === "handling") {
      if (!guard.outward) (running ??= []).push(guard.handler);
      else if (running === undefined) extent = extentOf(guard.handler, extent) ?? extent;
    }
  }
  const [key, ...args] = raised.keyAndArguments;
  throw new Fatal(raised.origin?.error ?? new SchemeError((key as Sym).name, args));
}

function unwindTo(prompt: Prompt, raised: Raised): Result {
  const handler = prompt.handler!;
  return escapeTo(prompt, (depth) =>
    prompt.takesKey ? tailCall(depth, handler, raised.keyAndArguments) : handler(depth, 1, raised.exception),
  );
}

function callHandler(depth: number, handler: Handler, raised: Raised, continuable: boolean): Result {
  enterExtent({ kind: "handling", handler, raised, outward: true });
  const result = handler.procedure(depth - EXTENT_COST, 1, raised.exception);
  if (continuable) return leaveWith(result);
  return (result ?? takeValues()) === undefined ? saveFrame(new Frame(inHandler)) : refuseToContinue(depth);
}

const inHandler = hostSite(refuseToContinue);

function refuseToContinue(depth: number): Result {
  return raise(depth - EXTENT_COST, Raised.of(part("&non-continuable")), false);
}

function callThrowHandler(depth: number, handler: Handler, raised: Raised): Result {
  enterExtent({ kind: "handling", handler, raised, outward: false });
  const result = tailCall(depth - EXTENT_COST, handler.procedure, raised.keyAndArguments) ?? takeValues();
  if (result === undefined) return saveFrame(new Frame(inThrowHandler, handler, raised));
  return passOn(depth, handler, raised);
}

const inThrowHandler = hostSite((depth, frame) => passOn(depth, frame.a as Handler, frame.b as Raised));

/** Once a throw handler has returned, the exception goes on to the handlers outside it. */
function passOn(depth: number, handler: Handler, raised: Raised): Result {
  machine.extent = machine.extent!.outer;
  enterExtent({ kind: "handling", handler, raised, outward: true });
  return raise(depth - EXTENT_COST, raised, false);
}
