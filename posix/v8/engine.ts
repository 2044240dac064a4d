// Setting V8 up for the shell, and watching its heap.
import type * as V8 from "node:v8";
import { nativeCalls } from "../addon.ts";

const c = nativeCalls<{
  setEngineFlags(flags: string): boolean;
  takeBackgroundTasks(): boolean;
  paceYoungSpace(version: number): string;
  watchHeap(): void;
  takeHeapFilled(): boolean;
}>();

const EVERY_VERSION = [
  // V8 would guess how long an object will live from where it was made, but all our pairs are made in one place.
  "--no-allocation-site-pretenuring",
  // Node's event loop does not know of our background thread. It would end while WebAssembly was compiling there.
  "--no-wasm-async-compilation --wasm-num-compilation-tasks=0",
];

/** In V8 13, a long loop that is compiled by the middle tier (Maglev) never moves on to the fastest. */
const BY_VERSION: Record<number, string | undefined> = { 13: "--no-maglev-osr" };

/** Node's own threads cannot be stopped for a fork, so no compiler may run on them. */
const NO_OPTIMIZERS = "--no-turbofan --no-maglev --no-concurrent-sparkplug";

/**
 * Takes over V8's background thread and sets its flags. Call it before loading any code from a cache, and likewise
 * before making one: V8 rejects a cache that was made under other flags.
 */
export function tuneEngine(): void {
  const version = parseInt(process.versions.v8);
  const flags = [...EVERY_VERSION, BY_VERSION[version] ?? ""];
  if (!c.takeBackgroundTasks()) flags.push(NO_OPTIMIZERS);
  flags.push(c.paceYoungSpace(version));
  // Node's own way to set flags takes milliseconds to load.
  if (!c.setEngineFlags(flags.join(" ")))
    (require("node:v8") as typeof V8).setFlagsFromString(flags.join(" "));
}

/**
 * From now on, a heap that is nearly full gets a little more room and raises the interrupt word. When there is no
 * more to give, the process ends with one line on standard error.
 */
export function watchHeap(): void {
  c.watchHeap();
}

/** Whether the heap has been nearly full since the last call. */
export function takeHeapFilled(): boolean {
  return c.takeHeapFilled();
}
