// Loads a native addon that has no file.
import { constant } from "./constants.ts";
import { close, memfdCreate, writeFully } from "./descriptors.ts";
import { tryStat } from "./files.ts";
import { getrlimit } from "./resources.ts";

let loaded = 0;

/** The addon cannot be loaded in this process. The message says what it needs. */
export class AddonUnavailable extends Error {}

export function loadAddonFromMemory(bytes: Uint8Array): unknown {
  if (tryStat("/proc/self/fd") === undefined) throw new AddonUnavailable("/proc to be mounted");
  // The limit holds for memory too, and passing it would kill the process.
  if (getrlimit(constant("RLIMIT_FSIZE"))[0] < bytes.length)
    throw new AddonUnavailable(`a limit on file sizes (ulimit -f) of at least ${bytes.length} bytes`);
  const fd = memfdCreate("addon");
  try {
    writeFully(fd, bytes);
    const addon = { exports: {} };
    // The dynamic linker knows a library by its name, and descriptors' numbers come round again.
    process.dlopen(addon, `/proc/self/fd/${"./".repeat(++loaded)}${fd}`);
    return addon.exports;
  } finally {
    close(fd);
  }
}
