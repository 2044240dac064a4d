/** Making ports on descriptors, and getting at the descriptor of a port. */
import { F_GETFD, FD_CLOEXEC, fcntl, isatty } from "../../../posix/descriptors.ts";
import { wrongType } from "../../runtime/exceptions/errors.ts";
import { Fluid } from "../../runtime/control/fluids.ts";
import { Str } from "../../runtime/values/string.ts";
import { int } from "../../runtime/primitives/types.ts";
import type { Value } from "../../runtime/values/values.ts";
import { DescriptorDevice } from "./descriptor-device.ts";
import { register } from "./descriptor-table.ts";
import { Device } from "../../runtime/ports/device.ts";
import { setEncodingByName } from "../../runtime/ports/encodings.ts";
import { Port } from "../../runtime/ports/port.ts";

export type FilePort = Port & { readonly device: DescriptorDevice };

export const defaultEncoding = new Fluid(new Str("UTF-8"));

/**
 * A port that owns `fd`. `mode` is as for `open-file`: r, w or a, then any of + (both ways), 0 (unbuffered),
 * l (line-buffered) and b (binary). Open `fd` close-on-exec: it stays so until the script asks for its number.
 */
export function portOnDescriptor(fd: number, mode: string, filename: Value = false): FilePort {
  const device = new DescriptorDevice(fd);
  device.hidden = fd > 2 && (fcntl(fd, F_GETFD) & FD_CLOEXEC) !== 0;
  const port = configured(device, mode);
  if (port.writable && !mode.includes("0") && isatty(fd)) port.setBuffering("line");
  port.filename = filename;
  register(device, port);
  return port as FilePort;
}

/** A port that reads from one descriptor and writes to another, and owns both. */
export function portOnDescriptors(readFd: number, writeFd: number): Port & { readonly device: TwoWayDevice } {
  const device = new TwoWayDevice(new DescriptorDevice(readFd), new DescriptorDevice(writeFd));
  const port = configured(device, "r+");
  register(device.reader, port);
  register(device.writer, port);
  return port as Port & { readonly device: TwoWayDevice };
}

export function isFilePort(value: Value): value is FilePort {
  return value instanceof Port && value.device instanceof DescriptorDevice;
}

/** The descriptor through which an open port reads or writes, if it has one. The revealed count does not change. */
export function descriptorOf(port: Port, direction: "read" | "write" = "read"): number | undefined {
  const { device } = port;
  if (port.closed) return undefined;
  if (device instanceof TwoWayDevice) return (direction === "read" ? device.reader : device.writer).fd;
  return device instanceof DescriptorDevice ? device.fd : undefined;
}

/** The argument type of an open file port. */
export function filePort(value: Value, position: number): FilePort {
  if (isFilePort(value) && !value.closed) return value;
  throw wrongType(value, position, "open file port");
}

/** An argument type that accepts a descriptor or an open file port, and gives the descriptor. */
export function descriptor(value: Value, position: number): number {
  return typeof value === "number" ? int(value, position) : filePort(value, position).device.fd;
}

function configured(device: Device, mode: string): Port {
  const port = new Port(device, /[r+]/.test(mode), /[wa+]/.test(mode));
  const encoding = defaultEncoding.get();
  if (mode.includes("b") || !(encoding instanceof Str)) port.setBinary();
  else if (encoding.text !== port.encoding) setEncodingByName(port, encoding.text);
  if (mode.includes("0")) port.setBuffering("none");
  else if (mode.includes("l")) port.setBuffering("line");
  return port;
}

class TwoWayDevice extends Device {
  readonly kind = "file";
  readonly bufferSize = 32768;

  constructor(
    readonly reader: DescriptorDevice,
    readonly writer: DescriptorDevice,
  ) {
    super();
  }

  override read(bytes: Buffer, start: number, end: number, wanted: number): number {
    return this.reader.read(bytes, start, end, wanted);
  }

  override write(bytes: Buffer, start: number, end: number): number {
    return this.writer.write(bytes, start, end);
  }

  override wait(direction: "read" | "write"): boolean {
    return (direction === "read" ? this.reader : this.writer).wait(direction);
  }

  override hasInput(): boolean {
    return this.reader.hasInput();
  }

  override close(): void {
    try {
      this.writer.close();
    } finally {
      this.reader.close();
    }
  }
}
