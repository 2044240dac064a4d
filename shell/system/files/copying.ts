/** Copying from one descriptor to another, with signal handlers and pumps served on the way. */
import { lseek, SEEK_CUR, SEEK_SET, sendfile } from "../../../posix/descriptors.ts";
import { EINVAL, isErrno } from "../../../posix/errno.ts";
import { fileType, fstat, S_IFREG } from "../../../posix/files.ts";
import { runAsyncs } from "../../runtime/control/machine.ts";
import { filePorts } from "./descriptor-table.ts";
import { settlePorts } from "./moving.ts";
import { readSome, writeAll, writingTo } from "./transfers.ts";

const KERNEL_STEP = 1 << 22;
const STEP = 1 << 16;

/** As sendfile(2), but between any two descriptors, and it stops short only at the end of the input. */
export function copyBytes(to: number, from: number, count: number, offset: number | undefined): number {
  settlePorts(to);
  settlePorts(from);
  if (offset === undefined) {
    const taken = copyReadAhead(to, from, count);
    return taken + copy(to, from, count - taken);
  }
  const position = lseek(from, 0, SEEK_CUR);
  lseek(from, offset, SEEK_SET);
  try {
    return copy(to, from, count);
  } finally {
    lseek(from, position, SEEK_SET);
  }
}

/**
 * Writes the input that a port on `from` has already buffered. It cannot be put back in a pipe, so it is sent
 * first.
 */
function copyReadAhead(to: number, from: number, count: number): number {
  const input = filePorts(from).find((port) => port.input.available > 0)?.input;
  return input ? writeAll(to, new Uint8Array(input.take(Math.min(count, input.available)))) : 0;
}

function copy(to: number, from: number, count: number): number {
  const isFile = (fd: number) => fileType(fstat(fd)) === S_IFREG;
  let inKernel = isFile(to) && isFile(from);
  const bytes = Buffer.allocUnsafe(Math.min(count, STEP));
  let copied = 0;
  while (copied < count) {
    let moved: number;
    try {
      const left = count - copied;
      moved = inKernel
        ? writingTo(to, () => sendfile(to, from, Math.min(left, KERNEL_STEP)))
        : writeAll(to, readSome(from, bytes.subarray(0, left)));
    } catch (error) {
      // The kernel refuses some files, such as one opened for appending.
      if (!inKernel || !isErrno(error, EINVAL)) throw error;
      inKernel = false;
      continue;
    }
    if (moved === 0) break;
    copied += moved;
    runAsyncs();
  }
  return copied;
}
