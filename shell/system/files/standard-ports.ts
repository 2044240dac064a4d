/** The ports on descriptors 0, 1 and 2, and what must happen to buffers when the process forks or ends. */
import { isatty } from "../../../posix/descriptors.ts";
import { SchemeError } from "../../runtime/exceptions/errors.ts";
import {
  currentErrorPort,
  currentInputPort,
  currentOutputPort,
  currentWarningPort,
} from "../../runtime/ports/current.ts";
import { unflushed } from "../../runtime/ports/output-buffer.ts";
import { Port } from "../../runtime/ports/port.ts";
import { DescriptorDevice } from "./descriptor-device.ts";
import { devicesOn, filePorts, register, setRevealedCount } from "./descriptor-table.ts";
import type { FilePort } from "./file-ports.ts";

/** The ports that were made on descriptors 0, 1 and 2, in that order. */
export const standardPorts: FilePort[] = [];

/** Makes new ports on descriptors 0, 1 and 2, and makes them current. */
export function openStandardPorts(): void {
  for (const fd of [0, 1, 2]) {
    const device = new DescriptorDevice(fd);
    standardPorts[fd] = new Port(device, fd === 0, fd !== 0) as FilePort;
    register(device, standardPorts[fd]);
    setRevealedCount(device, 1);
  }
  const [input, output, error] = standardPorts;
  if (isatty(1)) output.setBuffering("line");
  error.setBuffering("none");
  // Flush standard output before waiting for input or writing an error, so that prompts show and messages stay in
  // order.
  input.device.follows = error.device.follows = output.output;
  currentInputPort.set(input);
  currentOutputPort.set(output);
  currentErrorPort.set(error);
  currentWarningPort.set(error);
}

/**
 * Writes all buffered output, and gives back what was read ahead from descriptor 0: call it before a child starts
 * and on every way out. Every port is tried before the first failure is thrown.
 */
export function flushAllPorts(): void {
  for (const port of filePorts(0)) port.input.giveBack();
  flushOutput();
}

export function flushOutput(): void {
  const failures: unknown[] = [];
  // Flushing a custom port may write to another port. That one is flushed too, since a Set's iterator sees
  // additions.
  for (const buffer of unflushed) {
    try {
      buffer.flush();
    } catch (error) {
      if (!(error instanceof SchemeError)) throw error;
      failures.push(error);
    }
  }
  if (failures.length > 0) throw failures[0];
}

/**
 * Discards buffered output and input read ahead from descriptor 0. A forked stage calls it, as both are the
 * parent's.
 */
export function dropParentsBuffers(): void {
  for (const buffer of unflushed) buffer.discard();
  for (const port of filePorts(0)) port.input.discard();
  for (const device of devicesOn(0)) device.forget();
}
