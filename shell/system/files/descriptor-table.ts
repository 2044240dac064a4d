/**
 * Which ports are on which descriptors. The table holds ports weakly, so that the descriptor of one that a script
 * has dropped can be closed before the process runs out.
 */
import { descriptorLimit, dup } from "../../../posix/descriptors.ts";
import { EMFILE, ENFILE, isErrno, unlessFailing } from "../../../posix/errno.ts";
import { collectGarbage, Weak } from "../../../posix/v8/weak.ts";
import { unflushed } from "../../runtime/ports/output-buffer.ts";
import type { Port } from "../../runtime/ports/port.ts";
import type { DescriptorDevice } from "./descriptor-device.ts";

const table = new Map<DescriptorDevice, Weak<Port>>();

/** Ports whose numbers the script knows, with their revealed counts. These are never collected. */
const revealed = new Map<DescriptorDevice, { port: Port; count: number }>();

/** When a new port's descriptor reaches this number, unreachable ports are looked for and closed. */
let highWater = 16;

export function register(device: DescriptorDevice, port: Port): void {
  table.set(device, new Weak(port));
  device.onClose = unregister;
  if (device.fd < highWater) return;
  const limit = descriptorLimit();
  const plenty = Math.min(limit >> 1, 2048);
  const used = device.fd < plenty ? 0 : device.fd - closeDroppedPorts();
  highWater = Math.max(plenty, used + Math.min(used, (limit - used) >> 1));
}

export function unregister(device: DescriptorDevice): void {
  table.get(device)?.drop();
  table.delete(device);
  revealed.delete(device);
}

/** The open file ports, oldest first. With `fd`, those on that descriptor. */
export function filePorts(fd?: number): Port[] {
  const ports = new Set<Port>();
  for (const [device, weak] of table) {
    const port = fd === undefined || device.fd === fd ? weak.target : undefined;
    if (port !== undefined) ports.add(port);
  }
  return [...ports];
}

export function devicesOn(fd: number): DescriptorDevice[] {
  return [...table.keys()].filter((device) => device.fd === fd);
}

export function revealedCount(device: DescriptorDevice): number {
  return revealed.get(device)?.count ?? 0;
}

export function setRevealedCount(device: DescriptorDevice, count: number): void {
  const port = table.get(device)?.target;
  if (count > 0 && port !== undefined) revealed.set(device, { port, count });
  else revealed.delete(device);
  if (count > 0) device.expose();
}

/** Moves the ports on `fd` to a copy of it, so that `fd` can be closed or put to another use. */
export function evictPorts(fd: number): void {
  for (const device of devicesOn(fd)) {
    table.get(device)?.target?.input.giveBack();
    device.takeBack(0);
    const copy = withSpareDescriptor(() => dup(fd, 3, true));
    device.fd = copy;
    device.hidden = true;
    revealed.delete(device);
  }
}

/** Calls `open`. If it fails for lack of descriptors, closes the unreachable ports and calls it once more. */
export function withSpareDescriptor<T>(open: () => T): T {
  try {
    return open();
  } catch (error) {
    if ((isErrno(error, EMFILE) || isErrno(error, ENFILE)) && closeDroppedPorts() > 0) return open();
    throw error;
  }
}

/** Runs the garbage collector, and closes the ports that were unreachable. Returns how many there were. */
export function closeDroppedPorts(): number {
  // Unflushed output keeps its port reachable.
  for (const buffer of unflushed) if (table.has(buffer.device as DescriptorDevice)) buffer.tryFlush();
  collectGarbage();
  const dropped = [...table].filter(([, weak]) => weak.target === undefined).map(([device]) => device);
  for (const device of dropped) unregister(device);
  const inUse = new Set([...table.keys()].map((device) => device.fd));
  for (const device of dropped) {
    if (inUse.has(device.fd)) continue;
    inUse.add(device.fd);
    unlessFailing(() => device.close());
  }
  return dropped.length;
}
