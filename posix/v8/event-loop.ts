// Runs Node's event loop one iteration (a turn) at a time. The loop must not be running already.
import { nativeCalls } from "../addon.ts";

const c = nativeCalls<{ turnEventLoop(): void; eventLoopState(): [boolean, number, number] }>();

/** Runs the callbacks that are due, without waiting. */
export function turnEventLoop(): void {
  c.turnEventLoop();
}

/** A turn is due once `fd` is readable or the time has passed. Gives `undefined` if nothing keeps the loop alive. */
export function nextTurn(): { fd: number; milliseconds: number } | undefined {
  const [alive, fd, timeout] = c.eventLoopState();
  return alive ? { fd, milliseconds: timeout < 0 ? Infinity : timeout } : undefined;
}
