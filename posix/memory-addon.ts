// Loads a native addon from bytes in memory. The dynamic linker can load only what has a file name.
import { constant } from "./constants.ts";
import { close, memfdCreate, O_CLOEXEC, O_CREAT, O_WRONLY, open, writeFully } from "./descriptors.ts";
import { getenv } from "./environment.ts";
import { Errno, strerror, unlessFailing } from "./errno.ts";
import { mkdtemp, rmdir, tryStat, unlink } from "./files.ts";
import { getrlimit } from "./resources.ts";

let loaded = 0;

/** The addon cannot be loaded in this process. The message says what it needs. */
export class AddonUnavailable extends Error {}

export function loadAddonFromMemory(bytes: Uint8Array): unknown {
  // The limit applies to a file in memory too, and exceeding it would kill the process.
  if (getrlimit(constant("RLIMIT_FSIZE"))[0] < bytes.length)
    throw new AddonUnavailable(`a limit on file sizes (ulimit -f) of at least ${bytes.length} bytes`);
  if (tryStat("/proc/self/fd") !== undefined) return loadThroughProc(bytes);
  const problems: string[] = [];
  for (const folder of new Set([getenv("TMPDIR") || "/tmp", "/tmp", "/dev/shm"])) {
    try {
      return loadThroughFolder(bytes, folder);
    } catch (error) {
      problems.push(
        error instanceof Errno ? `${folder}: ${strerror(error.errno)}` : (error as Error).message,
      );
    }
  }
  throw new AddonUnavailable(
    `/proc, or a temporary folder in which a program can be written and run (${problems.join("; ")})`,
  );
}

function loadThroughProc(bytes: Uint8Array): unknown {
  const fd = memfdCreate("addon");
  try {
    writeFully(fd, bytes);
    // The linker would return an earlier library of the same name, and descriptor numbers are reused.
    return loadAddon(`/proc/self/fd/${"./".repeat(++loaded)}${fd}`);
  } finally {
    close(fd);
  }
}

/** The file is in a new, private folder, and both are removed as soon as it is loaded. */
function loadThroughFolder(bytes: Uint8Array, parent: string): unknown {
  const folder = mkdtemp(`${parent}/limpet-XXXXXX`);
  const path = `${folder}/addon.node`;
  try {
    const fd = open(path, O_WRONLY | O_CREAT | O_CLOEXEC, 0o700);
    try {
      writeFully(fd, bytes);
    } finally {
      close(fd);
    }
    return loadAddon(path);
  } finally {
    unlessFailing(() => unlink(path));
    rmdir(folder);
  }
}

function loadAddon(path: string): unknown {
  const addon = { exports: {} };
  process.dlopen(addon, path);
  return addon.exports;
}
