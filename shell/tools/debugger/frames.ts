/**
 * The debugger's own record of the calls under way. Each call that waits for a result is an extent, so escapes,
 * continuations and threads keep the record right by themselves, and a tail call still takes no space.
 */
import type { Local } from "../../compiler/core.ts";
import type { Swap } from "../../runtime/control/extents.ts";
import { machine } from "../../runtime/control/registers.ts";
import type { Scope } from "../../runtime/syntax/scopes.ts";
import type { Position } from "../../runtime/values/place.ts";
import { SchemeObject, type Value } from "../../runtime/values/values.ts";

/** The debugger's objects pass through compiled code, but a script never sees them. */
abstract class Hidden extends SchemeObject {
  print(): void {}
}

/** The variables of one binding form that the programmer named. */
export interface Rib {
  readonly locals: readonly Local[];
  readonly outer: Rib | undefined;
}

/** A place in the source where the program can be found. */
export class Site extends Hidden {
  constructor(
    readonly position: Position,
    readonly scope: Scope,
    readonly rib: Rib | undefined,
  ) {
    super();
  }
}

/** One call of a procedure that the programmer wrote, or the running of a file's top level. */
export class Activation extends Hidden {
  /** The site that it passed last, to tell when it comes to another line. */
  last: Site | undefined = undefined;
  /** Whether it has yet to pass its first site. */
  isNew = true;

  /** `procedure` is undefined for a top level. */
  constructor(
    readonly procedure: { readonly name: string | undefined; readonly position?: Position } | undefined,
    readonly args: readonly Value[],
  ) {
    super();
  }
}

export interface Location {
  readonly site: Site;
  readonly activation: Activation;
  /** For the site's rib: a thunk that gives a vector of the outer rib's thunk, and an accessor for each variable. */
  readonly variables: Value;
}

/** A call that `caller` waits for. */
export class Call implements Swap {
  readonly kind = "swap";
  /** Where the code that runs directly within this call is, unless that is the library's. */
  latest: Location | undefined = undefined;

  constructor(readonly caller: Location | undefined) {}

  swap(): void {}
}

const outermost = new Call(undefined);

export function innermostCall(): Call {
  for (let extent = machine.extent; extent !== undefined; extent = extent.outer) {
    if (extent.guard instanceof Call) return extent.guard;
  }
  return outermost;
}

export interface Frame extends Location {
  /** The call that it runs within. */
  readonly within: Call;
}

/** Innermost first. */
export function currentFrames(): Frame[] {
  const frames: Frame[] = [];
  let location = innermostCall().latest;
  for (let extent = machine.extent; extent !== undefined; extent = extent.outer) {
    if (!(extent.guard instanceof Call)) continue;
    if (location !== undefined) frames.push({ ...location, within: extent.guard });
    location = extent.guard.caller;
  }
  if (location !== undefined) frames.push({ ...location, within: outermost });
  return frames;
}
