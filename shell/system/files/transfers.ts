/** Reading and writing a descriptor that has no port, with signal handlers and pumps served during the waits. */
import { readAll } from "../../../posix/descriptors.ts";
import { EAGAIN, EINVAL, Errno } from "../../../posix/errno.ts";
import { POLLOUT } from "../../../posix/poll.ts";
import { readNow, writeNow } from "../../../posix/transfer.ts";
import { runAsyncs } from "../../runtime/control/machine.ts";
import { errorAbout } from "../../runtime/exceptions/error-subject.ts";
import { Str } from "../../runtime/values/string.ts";
import { retrying, waitUntilReady } from "../blocking.ts";
import { filePorts } from "./descriptor-table.ts";
import { waitForReader } from "./stalls.ts";

/** Waits for input, and gives the part of `bytes` that it filled: none at the end of the file. */
export function readSome(fd: number, bytes: Uint8Array): Uint8Array {
  for (;;) {
    const count = readNow(fd, bytes, 0, bytes.length);
    if (count !== undefined) return bytes.subarray(0, count);
    waitUntilReady(fd, "read");
  }
}

/** Waits for room, and gives the number of bytes that it wrote. */
export function writeSome(fd: number, bytes: Uint8Array): number {
  for (;;) {
    const count = writingTo(fd, () => writeNow(fd, bytes, 0, bytes.length));
    if (count !== undefined) return count;
    const entry = { fd, events: POLLOUT, revents: 0 };
    if (!waitForReader(() => entry.revents !== 0, entry)) throw new Errno(EAGAIN);
  }
}

export function writeAll(fd: number, bytes: Uint8Array): number {
  for (let sent = 0; sent < bytes.length;) sent += writeSome(fd, bytes.subarray(sent));
  return bytes.length;
}

export function readToEnd(fd: number): Buffer {
  return readAll(fd, (bytes, start) => {
    // An endless stream never makes the read wait, so signal handlers must be run here.
    runAsyncs();
    return readSome(fd, bytes.subarray(start)).length;
  });
}

/** Calls `write`. If it fails, the error names the file of a port on `fd`, when there is such a port. */
export function writingTo<T>(fd: number, write: () => T): T {
  try {
    return retrying(write);
  } catch (thrown) {
    const name = filePorts(fd)[0]?.filename;
    // EINVAL is how `sendfile` refuses a kind of file, and its caller then tries another way.
    if (!(thrown instanceof Errno && name instanceof Str) || thrown.errno === EINVAL) throw thrown;
    throw errorAbout(thrown.errno, name.text);
  }
}
