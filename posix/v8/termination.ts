// Lets a signal end a long computation inside V8. termination.c says how.
import { nativeCalls } from "../addon.ts";

const c = nativeCalls<{
  callUntilSignal(action: () => void, knownSignals: number, patienceMs: number): number;
}>();

/**
 * Calls `action`, which may be abandoned at any point, without its `finally` blocks, and must not call the addon.
 * Gives 0 if it returned, and otherwise bits that stand for the signals that ended it. A signal among `knownSignals`
 * ends it only after `patienceMs`.
 */
export function callUntilSignal(action: () => void, knownSignals: number, patienceMs: number): number {
  return c.callUntilSignal(action, knownSignals, patienceMs);
}
