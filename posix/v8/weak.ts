// Weak references that work without an event loop, and the collection that clears them.
import { nativeCalls } from "../addon.ts";

const c = nativeCalls<{
  noteForcedCollection(): void;
  makeWeak(target: object): bigint;
  weakTarget(handle: bigint): object | undefined;
  dropWeak(handle: bigint): void;
}>();

export class Weak<T extends object> {
  private handle: bigint | undefined;

  constructor(target: T) {
    this.handle = c.makeWeak(target);
  }

  get target(): T | undefined {
    return this.handle === undefined ? undefined : (c.weakTarget(this.handle) as T | undefined);
  }

  /** Frees the reference, which is not itself collected. */
  drop(): void {
    if (this.handle !== undefined) c.dropWeak(this.handle);
    this.handle = undefined;
  }
}

let collect: (() => void) | undefined;

/** Runs a full collection now. */
export function collectGarbage(): void {
  if (collect === undefined) {
    const v8 = require("node:v8") as typeof import("node:v8");
    const vm = require("node:vm") as typeof import("node:vm");
    v8.setFlagsFromString("--expose-gc");
    collect = vm.runInNewContext("gc") as () => void;
    // V8 rejects cached code that was made under other flags.
    v8.setFlagsFromString("--no-expose-gc");
  }
  collect();
  c.noteForcedCollection();
}
