/** Closing the connections of ports that a script has dropped without closing them. */
import { descriptorLimit } from "../../../posix/descriptors.ts";
import { collectGarbage, Weak } from "../../../posix/v8/weak.ts";
import type { Device, Port } from "../../../shell/api/ports.ts";

const watched = new Map<Device, Weak<Port>>();
let nextSweep = 0;

/** The port's device must not refer to the port, and calls `unwatch` when it lets go of its connection. */
export function closeWhenDropped(port: Port): Port {
  const allowance = Math.min(256, descriptorLimit() >> 2);
  if (watched.size >= nextSweep + allowance) {
    collectGarbage();
    for (const [device, weak] of watched) if (weak.target === undefined) device.close();
    nextSweep = watched.size;
  }
  watched.set(port.device, new Weak(port));
  return port;
}

export function unwatch(device: Device): void {
  watched.get(device)?.drop();
  watched.delete(device);
  nextSweep = Math.min(nextSweep, watched.size);
}
