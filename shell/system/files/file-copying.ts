/** Copying a file's contents. */
import * as io from "../../../posix/descriptors.ts";
import { EINVAL, EISDIR, Errno } from "../../../posix/errno.ts";
import { fileType, fstat, S_IFDIR, S_IFREG } from "../../../posix/files.ts";
import { pollInterrupts } from "../../runtime/control/long-work.ts";
import { retrying } from "../blocking.ts";
import { openFile } from "./opening.ts";
import { readSome, writeSome } from "./transfers.ts";

const BLOCK_SIZE = 1 << 17;
/** Node allocates a buffer this small from a pool, which is cheap. */
const SMALL_BLOCK_SIZE = 4000;

function withOpenFile(path: string, flags: number, mode: number, use: (fd: number) => void): void {
  const fd = openFile(path, flags, mode);
  try {
    use(fd);
  } finally {
    io.close(fd);
  }
}

interface OpenFile {
  readonly fd: number;
  readonly path: string;
  /** Whether a read or a write may have to wait, as on a pipe or a terminal. */
  readonly mayWait: boolean;
}

/** Makes a read or a write, and adds the file's name to any error. */
function transfer({ path }: OpenFile, call: () => number): number {
  try {
    return retrying(call);
  } catch (thrown) {
    throw thrown instanceof Errno ? new Errno(thrown.errno, path) : thrown;
  }
}

function copyBytes(from: OpenFile, to: OpenFile, expected: number): void {
  // A size of 0 says nothing about the contents: the file may be a pipe, or be in /proc.
  const block = Buffer.allocUnsafe(
    expected > 0 && expected < 8 * SMALL_BLOCK_SIZE ? SMALL_BLOCK_SIZE : BLOCK_SIZE,
  );
  const read = () => (from.mayWait ? readSome(from.fd, block).length : io.read(from.fd, block));
  const write = (bytes: Uint8Array) => (to.mayWait ? writeSome(to.fd, bytes) : io.write(to.fd, bytes));
  for (let size; (size = transfer(from, read)) > 0;) {
    for (let done = 0; done < size;) done += transfer(to, () => write(block.subarray(done, size)));
    pollInterrupts();
  }
}

/**
 * Copies `source` to `target`. The target is truncated only after checking that the source can be read and is a
 * different file. A new target gets `mode`, or by default the source's mode.
 */
export function copyFile(source: string, target: string, mode?: number): void {
  withOpenFile(source, io.O_RDONLY, 0, (from) => {
    const original = fstat(from);
    if (fileType(original) === S_IFDIR) throw new Errno(EISDIR, source);
    withOpenFile(target, io.O_WRONLY | io.O_CREAT, mode ?? original.mode & 0o7777, (to) => {
      const copy = fstat(to);
      if (fileType(copy) === S_IFREG) {
        if (copy.dev === original.dev && copy.ino === original.ino) throw new Errno(EINVAL, target);
        io.ftruncate(to, 0);
      }
      copyBytes(
        { fd: from, path: source, mayWait: fileType(original) !== S_IFREG },
        { fd: to, path: target, mayWait: fileType(copy) !== S_IFREG },
        original.size,
      );
    });
  });
}
