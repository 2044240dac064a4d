import { nativeCalls } from "../addon.ts";

const c = nativeCalls<{
  setEngineFlags(flags: string): void;
  takeBackgroundTasks(): boolean;
  paceYoungSpace(): string;
  watchHeap(): void;
  takeHeapFilled(): boolean;
}>();

const EVERY_VERSION = [
  // One constructor makes objects of every lifetime, so how its first ones fared says nothing of the later.
  "--no-allocation-site-pretenuring",
  // Node's event loop does not know of our thread, and would take a script that waited for it to be stuck.
  "--no-wasm-async-compilation --wasm-num-compilation-tasks=0",
];

/** In this version, a long loop that enters the middle tier never leaves it for the best. */
const BY_VERSION: Record<number, string | undefined> = { 13: "--no-maglev-osr" };

/** The newest that is known to have the flag of young-space.c. V8 complains aloud of one that it lacks. */
const LAST_PACED_VERSION = 14;

/** On a thread that we cannot stop, the optimizers might be in the middle of a task at a fork. */
const NO_OPTIMIZERS = "--max-opt=1";

/**
 * Takes over V8's background thread and sets its flags. Call it before loading any code from a cache, and likewise
 * before making one: V8 rejects a cache that was made under other flags.
 */
export function tuneEngine(): void {
  const version = parseInt(process.versions.v8);
  const flags = [...EVERY_VERSION, BY_VERSION[version] ?? ""];
  if (!c.takeBackgroundTasks()) flags.push(NO_OPTIMIZERS);
  if (version <= LAST_PACED_VERSION) flags.push(c.paceYoungSpace());
  c.setEngineFlags(flags.join(" "));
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
