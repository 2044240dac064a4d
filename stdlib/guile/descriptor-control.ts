/** What can be asked of an open file: flags, locks, a sync, and a copy within the kernel. */
import { fcntl, flock, fsync, LOCK_NB } from "../../posix/descriptors.ts";
import { awaitLock, copyBytes, descriptor, filePort, settlePorts } from "../../shell/api/ports.ts";
import { index, int, Library, optional } from "../../shell/api/primitives.ts";
import { retrying } from "../../shell/api/system.ts";
import type { Value } from "../../shell/api/values.ts";
import { defineConstants } from "./internal/system-data.ts";

export const library = new Library();

defineConstants(
  library,
  "F_DUPFD F_GETFD F_SETFD F_GETFL F_SETFL F_GETOWN F_SETOWN FD_CLOEXEC LOCK_SH LOCK_EX LOCK_UN LOCK_NB",
);

/** A port's descriptor, with the close-on-exec flag that the script believes it has. */
function exposed(value: Value, position: number): number {
  return typeof value === "number" ? int(value, position) : filePort(value, position).device.expose();
}

library.define(
  "fcntl port/fd command value",
  [exposed, int, optional(int, 0)],
  "Apply COMMAND, one of the F_ constants, to a descriptor, and return the result.",
  (fd, command, value) => retrying(() => fcntl(fd, command, value)),
);

library.define(
  "flock port/fd operation",
  [descriptor, int],
  "Lock a whole file with LOCK_SH or LOCK_EX, or unlock it with LOCK_UN. Add LOCK_NB to fail rather than wait.",
  (fd, operation) => {
    // What was written under a lock must be in the file before the next holder looks.
    settlePorts(fd);
    if (operation & LOCK_NB) flock(fd, operation);
    else awaitLock(() => flock(fd, operation | LOCK_NB));
  },
);

library.define(
  "fsync port/fd",
  [descriptor],
  "Flush a port, and wait until its file is on the disk.",
  (fd) => {
    settlePorts(fd);
    retrying(() => fsync(fd));
  },
);

library.define(
  "sendfile out in count offset",
  [descriptor, descriptor, index, optional(index)],
  "Copy COUNT bytes, or as many as there are, and return their number. With OFFSET, read from there and leave IN's position alone.",
  copyBytes,
);
