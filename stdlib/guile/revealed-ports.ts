/** Between ports and the numbers of their descriptors. A port whose number is revealed is never collected. */
import { F_GETFL, fcntl, O_ACCMODE, O_RDONLY, O_WRONLY } from "../../posix/descriptors.ts";
import {
  filePort,
  type FilePort,
  filePorts,
  isFilePort,
  portOnDescriptor,
  revealedCount,
  setRevealedCount,
} from "../../shell/api/ports.ts";
import { int, Library, miscError, text } from "../../shell/api/primitives.ts";
import { arrayToList } from "../../shell/api/values.ts";

export const library = new Library();

function reveal({ device }: FilePort, change: number): void {
  setRevealedCount(device, revealedCount(device) + change);
}

function fdopen(fd: number, mode: string): FilePort {
  const access = fcntl(fd, F_GETFL) & O_ACCMODE;
  if ((access === O_RDONLY && /[wa+]/.test(mode)) || (access === O_WRONLY && /[r+]/.test(mode))) {
    throw miscError("requested file mode not available on fdes");
  }
  const port = portOnDescriptor(fd, mode);
  // Whether children get the descriptor is as the script made it.
  port.device.hidden = false;
  return port;
}

library.define(
  "fdopen fd mode",
  [int, text],
  "Return a new port that owns FD. MODE is as for `open-file'.",
  fdopen,
);

library.define(
  "fileno port",
  [filePort],
  "Return the descriptor of PORT, which children inherit from now on.",
  (port) => port.device.expose(),
);

library.define("port->fdes port", [filePort], "As `fileno', and add 1 to PORT's revealed count.", (port) => {
  reveal(port, 1);
  return port.device.fd;
});

for (const [name, mode, able] of [
  ["inport", "r", "readable"],
  ["outport", "w", "writable"],
] as const) {
  library.define(
    `fdes->${name} fd`,
    [int],
    `Return a ${able} port on FD, a new one if need be, and add 1 to its revealed count.`,
    (fd) => {
      const port =
        filePorts(fd)
          .filter(isFilePort)
          .find((known) => known[able]) ?? fdopen(fd, mode);
      reveal(port, 1);
      return port;
    },
  );
}

library.define("fdes->ports fd", [int], "Return a list of the ports on FD.", (fd) =>
  arrayToList(filePorts(fd)),
);

library.define("%file-ports", [], "Return a list of the open file ports.", () => arrayToList(filePorts()));

library.define("port-revealed port", [filePort], "Return PORT's revealed count.", (port) =>
  revealedCount(port.device),
);

library.define(
  "set-port-revealed! port count",
  [filePort, int],
  "Set PORT's revealed count.",
  (port, count) => setRevealedCount(port.device, count),
);

library.define(
  "adjust-port-revealed! port change",
  [filePort, int],
  "Add CHANGE to PORT's revealed count.",
  reveal,
);

library.define(
  "release-port-handle port",
  [filePort],
  "Take 1 from PORT's revealed count, unless it is 0.",
  (port) => reveal(port, -1),
);
