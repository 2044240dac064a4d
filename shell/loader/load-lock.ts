/** Only one thread loads modules at a time, so that no other thread sees a module that is half loaded. */
import { getpid } from "../../posix/processes.ts";
import { Fluid } from "../runtime/control/fluids.ts";
import { type Asyncs, interrupts } from "../runtime/control/interrupts.ts";
import { blockUntil } from "../system/blocking.ts";
import { systemHooks } from "../system/hooks.ts";

/** The load under way: its number, and its thread and process. */
let holder: { readonly serial: number; readonly thread: Asyncs; readonly pid: number } | undefined;
let loads = 0;
/**
 * The number of the current load. Threads that a loading module starts inherit it, and may load too, since the
 * module may be waiting for them.
 */
const permit = new Fluid(false);

function mayLoad(): boolean {
  return (
    holder === undefined ||
    holder.thread === interrupts.current ||
    holder.serial === permit.value ||
    holder.pid !== getpid()
  );
}

export function awaitOtherLoaders(): void {
  if (systemHooks.runOtherThreads !== undefined && !interrupts.alone) blockUntil(mayLoad);
}

export function asLoader(load: () => void): void {
  if (holder !== undefined) return load();
  holder = { serial: ++loads, thread: interrupts.current, pid: getpid() };
  permit.set(loads);
  try {
    load();
  } finally {
    holder = undefined;
  }
}
