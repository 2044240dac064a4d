/** Duplicates and moves descriptors, and keeps the ports that use them consistent. */
import { dup, dup2, F_GETFD, fcntl } from "../../../posix/descriptors.ts";
import { retrying } from "../blocking.ts";
import { closeDescriptor } from "./descriptor-device.ts";
import {
  devicesOn,
  evictPorts,
  filePorts,
  setRevealedCount,
  withSpareDescriptor,
} from "./descriptor-table.ts";
import type { FilePort } from "./file-ports.ts";

/** Flushes the ports on `fd`, and returns their unread input to the file where that is possible. */
export function settlePorts(fd: number): void {
  for (const port of filePorts(fd)) {
    port.flush();
    port.input.giveBack();
  }
}

/** Makes `to` a copy of `from`. Ports on `to` keep that number, and so use the new file. */
export function redirect(from: number, to: number): void {
  if (from === to) return void fcntl(from, F_GETFD);
  settlePorts(from);
  settlePorts(to);
  retrying(() => dup2(from, to));
  for (const port of filePorts(to)) port.input.discard();
  for (const device of devicesOn(to)) {
    device.forget();
    device.hidden = false;
  }
}

/** Gives a copy of `fd`, at `target` if there is one. Ports that were there are moved out of the way. */
export function duplicate(fd: number, target?: number): number {
  // Check that `fd` is open first, so that no port is moved for a copy that would fail.
  fcntl(fd, F_GETFD);
  settlePorts(fd);
  if (target === undefined) return withSpareDescriptor(() => dup(fd));
  if (target === fd) {
    for (const device of devicesOn(fd)) device.expose();
    return fd;
  }
  evictPorts(target);
  return retrying(() => dup2(fd, target));
}

/** Puts `port` on `target`, and closes the descriptor that it had. Gives false if it was there already. */
export function movePort({ device }: FilePort, target: number): boolean {
  const old = device.fd;
  if (old === target) return false;
  duplicate(old, target);
  device.fd = target;
  device.hidden = false;
  if (devicesOn(old).length === 0) closeDescriptor(old);
  return true;
}

/** As `move->fdes`: a port also has its revealed count set to 1, and a bare descriptor is closed once copied. */
export function moveTo(source: FilePort | number, target: number): void {
  if (typeof source !== "number") {
    movePort(source, target);
    setRevealedCount(source.device, 1);
  } else if (duplicate(source, target) !== source) {
    evictPorts(source);
    closeDescriptor(source);
  }
}
