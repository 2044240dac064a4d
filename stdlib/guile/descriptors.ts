/** File descriptors: opening, closing, copying and moving them. */
import { O_ACCMODE, O_CLOEXEC, O_RDONLY, O_WRONLY, pipe } from "../../posix/descriptors.ts";
import { EBADF, isErrno } from "../../posix/errno.ts";
import {
  closeDescriptor,
  descriptor,
  duplicate,
  evictPorts,
  filePort,
  type FilePort,
  movePort,
  moveTo,
  openWaiting,
  Port,
  portOnDescriptor,
  redirect,
  setRevealedCount,
  settlePorts,
  withSpareDescriptor,
} from "../../shell/api/ports.ts";
import { any, int, Library, onFile, optional, string, text } from "../../shell/api/primitives.ts";
import { intern, Pair, type Value } from "../../shell/api/values.ts";
import { defineConstants } from "./internal/system-data.ts";

export const library = new Library();

defineConstants(
  library,
  `O_RDONLY O_WRONLY O_RDWR O_CREAT O_EXCL O_NOCTTY O_TRUNC O_APPEND O_NONBLOCK O_NDELAY O_SYNC O_ASYNC O_DIRECT
   O_LARGEFILE O_DIRECTORY O_NOFOLLOW O_NOATIME O_CLOEXEC O_PATH O_TMPFILE PIPE_BUF`,
);

function openDescriptor(path: string, flags: number, mode: number): number {
  return onFile(() => withSpareDescriptor(() => openWaiting(path, flags, mode)));
}

library.define(
  "open-fdes path flags mode",
  [text, int, optional(int, 0o666)],
  "Open PATH with FLAGS, the O_ constants combined, and return a descriptor. MODE is for a new file.",
  openDescriptor,
);

library.define(
  "open path flags mode",
  [string, int, optional(int, 0o666)],
  "As `open-fdes', but return a port.",
  (path, flags, mode) => {
    const access = flags & O_ACCMODE;
    const fd = openDescriptor(path.text, flags | O_CLOEXEC, mode);
    const port = portOnDescriptor(fd, access === O_RDONLY ? "r" : access === O_WRONLY ? "w" : "r+", path);
    port.device.hidden &&= (flags & O_CLOEXEC) === 0;
    return port;
  },
);

library.define(
  "pipe flags",
  [optional(int, 0)],
  "Return a new pipe, as a pair of its input port and its output port. FLAGS may have O_CLOEXEC and O_NONBLOCK.",
  (flags) => {
    const [readEnd, writeEnd] = withSpareDescriptor(() => pipe(flags | O_CLOEXEC));
    const ports = [
      portOnDescriptor(readEnd, "r", intern("read pipe")),
      portOnDescriptor(writeEnd, "w", intern("write pipe")),
    ];
    for (const { device } of ports) device.hidden &&= (flags & O_CLOEXEC) === 0;
    return new Pair(ports[0], ports[1]);
  },
);

library.define(
  "close port/fd",
  [any],
  "Close a port, or a descriptor once any ports have been moved off it. Return #f if it was not open.",
  (object) => {
    if (object instanceof Port) return object.close();
    const fd = int(object, 1);
    try {
      evictPorts(fd);
      closeDescriptor(fd);
      return true;
    } catch (error) {
      if (isErrno(error, EBADF)) return false;
      throw error;
    }
  },
);

library.define("close-fdes fd", [int], "Close FD, even if a port is on it.", (fd) => {
  settlePorts(fd);
  closeDescriptor(fd);
});

library.define(
  "dup2 old new",
  [int, int],
  "Make descriptor NEW a copy of OLD. Ports on NEW stay there.",
  redirect,
);

library.define(
  "redirect-port old new",
  [filePort, filePort],
  "Make the port NEW use the file of the port OLD.",
  (old, port) => redirect(old.device.fd, port.device.fd),
);

const target = optional(int);

library.define(
  "dup->fdes port/fd new",
  [descriptor, target],
  "Return a copy of a descriptor: NEW, if it is given, once any ports have been moved off that.",
  duplicate,
);

function copyAsPort(fd: number, mode: string, at: number | undefined): FilePort {
  const port = portOnDescriptor(duplicate(fd, at), mode);
  if (at !== undefined) setRevealedCount(port.device, 1);
  return port;
}

library.define(
  "dup->port port/fd mode new",
  [descriptor, text, target],
  "As `dup->fdes', but return a port on the copy. MODE is as for `open-file'.",
  copyAsPort,
);

library.define(
  "dup->inport port/fd new",
  [descriptor, target],
  "As `dup->fdes', but return an input port on the copy.",
  (fd, at) => copyAsPort(fd, "r", at),
);

library.define(
  "dup->outport port/fd new",
  [descriptor, target],
  "As `dup->fdes', but return an output port on the copy.",
  (fd, at) => copyAsPort(fd, "w", at),
);

library.define(
  "duplicate-port port mode",
  [descriptor, text],
  "Return a port with MODE on a copy of PORT's descriptor.",
  (fd, mode) => copyAsPort(fd, mode, undefined),
);

function portOrNumber(value: Value, position: number): FilePort | number {
  return typeof value === "number" ? int(value, position) : filePort(value, position);
}

library.define(
  "dup port/fd new",
  [portOrNumber, target],
  "As `dup->fdes', but for a port return a port of the same mode.",
  (source, at) =>
    typeof source === "number" ? duplicate(source, at) : copyAsPort(source.device.fd, source.mode, at),
);

library.define(
  "primitive-move->fdes port fd",
  [filePort, int],
  "Move PORT to descriptor FD. Return #f if it was there already.",
  movePort,
);

library.define(
  "move->fdes port/fd fd",
  [portOrNumber, int],
  "Move a port or descriptor to FD, where children will find it, and return the port or FD.",
  (source, fd) => {
    moveTo(source, fd);
    return typeof source === "number" ? fd : source;
  },
);
