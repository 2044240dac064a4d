/** A port's position in its device, which counts what its buffers hold. */
import { SEEK_CUR } from "../../../posix/descriptors.ts";
import { miscError } from "../exceptions/errors.ts";
import type { Port } from "./port.ts";

export function positionOf(port: Port): number {
  if (!port.readable) port.prepareToWrite();
  return port.device.seek(0, SEEK_CUR) - port.input.available + port.output.pending;
}

/** Gives the new position. If the move fails, the port is where it was. */
export function seekPort(port: Port, offset: number, whence: number): number {
  if (offset === 0 && whence === SEEK_CUR) return positionOf(port);
  const { device, input } = port;
  if (!device.canSeek()) throw miscError("port is not seekable", [port]);
  if (!port.readable) port.prepareToWrite();
  port.flush();
  const position = device.seek(whence === SEEK_CUR ? offset - input.available : offset, whence);
  input.discard();
  port.held = undefined;
  port.markPosition = position === 0 ? input.position : NaN;
  port.markDue = position === 0;
  return position;
}
