/** The dynamic environment: an immutable list of the extents that control is inside, innermost first. */
import type { Frame } from "./frames.ts";
import { queueAsync } from "./interrupts.ts";
import type { Procedure, Value } from "../values/values.ts";

/** A change of state that is made on the way in and undone on the way out, such as a fluid's binding. */
export interface Swap {
  readonly kind: "swap";
  swap(): void;
}

export interface Wind {
  readonly kind: "wind";
  readonly before: Procedure;
  readonly after: Procedure;
}

/**
 * A place to escape to, which also ends a chain of frames. A prompt with no tag can be reached only by code that
 * holds the object.
 */
export class Prompt {
  readonly kind = "prompt";
  /** The frames of the callers outside the prompt. They are still on the JavaScript stack until `settled` is true. */
  frames: Frame | undefined = undefined;
  settled = false;

  constructor(
    readonly tag: Value | undefined,
    readonly handler: Procedure | undefined,
    /** The exceptions that unwind to here: `#t` for all, a key, or a type. */
    readonly catches: Value | undefined,
    /** Whether the handler takes a key and arguments, as that of `catch` does, or an exception object. */
    readonly takesKey: boolean,
  ) {}
}

/**
 * The point where TypeScript code called Scheme and is waiting. Control can escape through it, but can never come
 * back in.
 */
export interface Barrier {
  readonly kind: "barrier";
  readonly frames: Frame | undefined;
}

/** An exception handler that runs where the exception is raised. With a `key`, it is a throw handler. */
export interface Handler {
  readonly kind: "handler";
  readonly procedure: Procedure;
  readonly key: Value | undefined;
  /**
   * Set for the handler of a `guard`, which never looks at the stack. It is "all" if the handler never raises the
   * exception again.
   */
  readonly takes?: "all" | "some";
}

/** The time during which `handler` runs. */
export interface Handling {
  readonly kind: "handling";
  readonly handler: Handler;
  /** A `Raised`, from exceptions/raised.ts. */
  readonly raised: object;
  /**
   * If true, an exception that the handler raises goes only to the handlers outside it. A throw handler has it
   * false.
   */
  readonly outward: boolean;
}

/**
 * The time during which a clean-up or a signal handler runs. An interruption that would cut it short can wait
 * here instead, and is queued again when control leaves.
 */
export class Shelter {
  readonly kind = "shelter";
  private waiting: Procedure[] | undefined = undefined;

  constructor(readonly covers: "clean-up" | "handler") {}

  hold(thunk: Procedure): void {
    (this.waiting ??= []).push(thunk);
  }

  release(): void {
    if (this.waiting !== undefined) for (const thunk of this.waiting.splice(0)) queueAsync(thunk);
  }
}

/** No continuation made by `call/cc` may cross it, in either direction. */
export const FENCE = { kind: "fence" } as const;

export type Guard = Swap | Wind | Prompt | Barrier | Handler | Handling | Shelter | typeof FENCE;

export class Extent {
  readonly depth: number;

  constructor(
    readonly guard: Guard,
    readonly outer: Extent | undefined,
  ) {
    this.depth = outer === undefined ? 1 : outer.depth + 1;
  }
}

/** The innermost extent that holds both `a` and `b`. */
export function commonExtent(a: Extent | undefined, b: Extent | undefined): Extent | undefined {
  while (a !== b) {
    if ((a?.depth ?? 0) > (b?.depth ?? 0)) a = a!.outer;
    else b = b!.outer;
  }
  return a;
}

/** The extents from just inside `outer` to `inner`, outermost first. */
export function extentsBetween(outer: Extent | undefined, inner: Extent | undefined): Extent[] {
  const extents: Extent[] = [];
  for (; inner !== outer; inner = inner!.outer) extents.push(inner!);
  return extents.reverse();
}

/** The innermost extent of `guard`. Calling a composable continuation makes new extents, with the same guards. */
export function extentOf(guard: Guard, from: Extent | undefined): Extent | undefined {
  while (from !== undefined && from.guard !== guard) from = from.outer;
  return from;
}

/** The shelters from `inner` out to `outer`, outermost first. */
export function sheltersBetween(outer: Extent | undefined, inner: Extent | undefined): Shelter[] {
  return extentsBetween(outer, inner).flatMap(({ guard }) => (guard.kind === "shelter" ? guard : []));
}
