// Loads a native addon that has no file.
import { close, memfdCreate, write } from "./descriptors.ts";

let loaded = 0;

export function loadAddonFromMemory(bytes: Uint8Array): unknown {
  const fd = memfdCreate("addon");
  try {
    for (let done = 0; done < bytes.length;) done += write(fd, bytes, done);
    const addon = { exports: {} };
    // The dynamic linker knows a library by its name, and descriptors' numbers come round again.
    process.dlopen(addon, `/proc/self/fd/${"./".repeat(++loaded)}${fd}`);
    return addon.exports;
  } finally {
    close(fd);
  }
}
