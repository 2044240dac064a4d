// Reads and writes that never sleep, whatever the descriptor's flags. Each gives a count, or `undefined` if it would
// have had to wait.
import { nativeCalls } from "./addon.ts";
import { checked, EAGAIN, EINTR } from "./errno.ts";

type Transfer = (fd: number, bytes: Uint8Array, start: number, end: number) => number;

type Name = "readNow" | "writeNow" | "peekPipe" | "peekSocket";

const c = nativeCalls<Record<Name, Transfer>>();

function transfer(name: Name): (...args: Parameters<Transfer>) => number | undefined {
  return (fd, bytes, start, end) => {
    const count = c[name](fd, bytes, start, end);
    return count === -EAGAIN || count === -EINTR ? undefined : checked(count);
  };
}

export const readNow = transfer("readNow");
export const writeNow = transfer("writeNow");

/** These two leave the bytes where they are, for the next read. */
export const peekPipe = transfer("peekPipe");
export const peekSocket = transfer("peekSocket");
