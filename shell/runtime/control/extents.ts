/** The dynamic environment: an immutable list of the extents that control is inside, innermost first. */
import type { Procedure, Value } from "../values.ts";
import type { Frame } from "./frames.ts";

/** A change of state that is made on the way in and undone on the way out, such as a fluid's binding. */
export interface Swap {
  swap(): void;
}

export type Guard =
  | { readonly kind: "wind"; readonly before: Procedure; readonly after: Procedure }
  | { readonly kind: "swap"; readonly binding: Swap }
  /** Ends a run of frames. `frames` follow it. A prompt without a tag only joins two runs. */
  | { readonly kind: "prompt"; readonly tag?: Value; readonly handler?: Value; readonly frames?: Frame }
  /** Ends a run of frames that TypeScript code waits for. Control can leave through it, but never come back. */
  | { readonly kind: "barrier"; readonly frames?: Frame };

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
