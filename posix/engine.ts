import { nativeCalls } from "./addon.ts";

const c = nativeCalls<{
  setEngineFlags(flags: string): void;
  paceYoungSpace(): string;
  watchHeap(): void;
  takeHeapFilled(): boolean;
}>();

/** One constructor makes objects of every lifetime, so how its first ones fared says nothing of the later. */
const EVERY_VERSION = "--no-allocation-site-pretenuring";

const BY_MAJOR_VERSION: Record<string, string | undefined> = {
  // V8's optimizer runs on our one thread, so code must be hotter than usual to be worth it.
  11: "--interrupt-budget=200000 --ticks-before-optimization=10 --max-bytecode-size-for-early-opt=0",
  // A long loop that enters the middle tier never leaves it for the best.
  13: "--no-maglev-osr",
};

/** The newest that is known to have the flag of native/young-space.c. V8 complains aloud of one that it lacks. */
const LAST_PACED_VERSION = 13;

/**
 * Sets the flags that differ between versions of V8, which the launcher cannot know. Call it before loading any
 * code from a cache, and likewise before making one: V8 rejects a cache that was made under other flags.
 */
export function tuneEngine(): void {
  const version = parseInt(process.versions.v8);
  const pace = version <= LAST_PACED_VERSION ? c.paceYoungSpace() : "";
  c.setEngineFlags(`${EVERY_VERSION} ${BY_MAJOR_VERSION[version] ?? ""} ${pace}`);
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
