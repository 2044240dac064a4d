/** One read or one write, of a string whose characters are bytes. */
import { F_GETFL, fcntl, O_NONBLOCK } from "../../posix/descriptors.ts";
import {
  currentInputPort,
  currentOutputPort,
  descriptor,
  filePort,
  inputPort,
  latin1,
  outputPort,
  readSome,
  settlePorts,
  storeText,
  writableString,
  writeSome,
} from "../../shell/api/ports.ts";
import { any, Library, miscError, optional, string } from "../../shell/api/primitives.ts";
import { waitUntilReady } from "../../shell/api/system.ts";
import { from, rangeEnd, to, type Value } from "../../shell/api/values.ts";

export const library = new Library();

function wouldBlock(fd: number, direction: "read" | "write"): boolean {
  return (fcntl(fd, F_GETFL) & O_NONBLOCK) !== 0 && !waitUntilReady(fd, direction, 0);
}

/** Gives no bytes at the end of the file, and `undefined` rather than wait on a non-blocking descriptor. */
function readOnce(source: Value, count: number): Uint8Array | undefined {
  if (typeof source === "number") {
    settlePorts(source);
    return wouldBlock(source, "read") ? undefined : readSome(source, new Uint8Array(count));
  }
  const port = filePort(inputPort(source, 2), 2);
  const { input, device } = port;
  if (!port.hasBufferedInput && device.nonBlocking && !device.hasInput()) return undefined;
  if (input.available === 0 && !input.fill(count)) input.ended = false;
  return input.take(Math.min(count, input.available));
}

library.define(
  "read-string!/partial string port/fd start end",
  [writableString, optional(any), from, to],
  "Store in STRING, from START up to END, the bytes that can be read at once, waiting only if there are none. " +
    "Return their number, 0 if a non-blocking descriptor has none, or #f at the end of the file.",
  (buffer, source = currentInputPort.get(), start, end) => {
    const count = rangeEnd(buffer, start, end) - start;
    const bytes = count === 0 ? undefined : readOnce(source, count);
    if (bytes === undefined) return 0;
    return bytes.length > 0 && storeText(buffer, start, Buffer.from(bytes).toString("latin1"));
  },
);

library.define(
  "write-string/partial string port/fd start end",
  [string, optional(any), from, to],
  "Write as bytes as much of STRING, from START up to END, as can be written at once. Return how much that was.",
  (string, sink = currentOutputPort.get(), start, end) => {
    const bytes = latin1.encode(string.slice(start, rangeEnd(string, start, end)));
    if (bytes === undefined) throw miscError("string has characters that are not bytes: ~s", [string]);
    const fd = descriptor(typeof sink === "number" ? sink : outputPort(sink, 2), 2);
    if (bytes.length === 0 || wouldBlock(fd, "write")) return 0;
    settlePorts(fd);
    return writeSome(fd, bytes);
  },
);
