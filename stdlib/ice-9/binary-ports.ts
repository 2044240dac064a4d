/** Bytes in and out of any port, ports on bytevectors, and ports on a script's procedures. */
import {
  CustomDevice,
  endOfSpan,
  inputPort,
  type MemoryDevice,
  openInputBytes,
  openOutputBytes,
  outputPort,
  Port,
} from "../../shell/api/ports.ts";
import {
  any,
  bytevector,
  index,
  integerIn,
  Library,
  optional,
  orFalse,
  procedure,
  text,
} from "../../shell/api/primitives.ts";
import { EOF, type Value } from "../../shell/api/values.ts";

export const library = new Library();

library.define("eof-object", [], "Return the end-of-file object.", () => EOF);

/** Delivers the end of the file, so that the next read asks the device again. */
function takeEnd(port: Port): Value {
  port.input.ended = false;
  return EOF;
}

/** Takes at most `most` of the buffered bytes, as a view; `undefined` if there are none. */
function take(port: Port, most: number): Uint8Array | undefined {
  const { input } = port;
  return input.available === 0 ? undefined : input.take(Math.min(most, input.available));
}

function takeCopy(port: Port, most: number): Value {
  const bytes = take(port, most);
  return bytes === undefined ? takeEnd(port) : new Uint8Array(bytes);
}

/** Waits for `least` bytes, and stores up to `count`. */
function readInto(port: Port, target: Uint8Array, start: number, count: number, least: number): Value {
  endOfSpan(target.length, start, count);
  if (count === 0) return 0;
  const { input } = port;
  if (input.available === 0) input.fill(count);
  if (!input.require(least)) takeEnd(port);
  const bytes = take(port, count);
  if (bytes === undefined) return takeEnd(port);
  target.set(bytes, start);
  return bytes.length;
}

library.define(
  "get-u8 port",
  [inputPort],
  "Take the next byte from PORT, or the end-of-file object.",
  (port) => {
    const { input } = port;
    return input.require(1) ? input.bytes[input.start++] : takeEnd(port);
  },
);

library.define(
  "lookahead-u8 port",
  [inputPort],
  "Return what `get-u8' would, but leave it to be read.",
  ({ input }) => (input.require(1) ? input.bytes[input.start] : EOF),
);

library.define(
  "get-bytevector-n port count",
  [inputPort, index],
  "Return the next COUNT bytes of PORT, or as many as are left, or the end-of-file object.",
  (port, count) => {
    if (count === 0) return new Uint8Array(0);
    if (!port.input.require(count)) takeEnd(port);
    return takeCopy(port, count);
  },
);

library.define(
  "get-bytevector-n! port bytevector start count",
  [inputPort, bytevector, index, index],
  "As `get-bytevector-n', but store the bytes in BYTEVECTOR from START, and return their number.",
  (port, target, start, count) => readInto(port, target, start, count, count),
);

library.define(
  "get-bytevector-some port",
  [inputPort],
  "Wait for input on PORT, and return the bytes that there are, or the end-of-file object.",
  (port) => {
    if (port.input.available === 0) port.input.fill(port.device.bufferSize);
    return takeCopy(port, Infinity);
  },
);

library.define(
  "get-bytevector-some! port bytevector start count",
  [inputPort, bytevector, index, index],
  "As `get-bytevector-some', but store at most COUNT bytes in BYTEVECTOR from START, and return their number.",
  (port, target, start, count) => readInto(port, target, start, count, 1),
);

library.define(
  "get-bytevector-all port",
  [inputPort],
  "Return the rest of PORT as a bytevector, or the end-of-file object.",
  (port) => {
    port.input.require(Infinity);
    takeEnd(port);
    return takeCopy(port, Infinity);
  },
);

const span = [bytevector, optional(index, 0), optional(index)] as const;

library.define(
  "unget-bytevector port bytevector start count",
  [inputPort, ...span],
  "Have BYTEVECTOR, or COUNT bytes of it from START, read next from PORT.",
  (port, bytes, start, count) =>
    port.input.unread(bytes.subarray(start, endOfSpan(bytes.length, start, count))),
);

library.define("put-u8 port byte", [outputPort, integerIn(0, 255)], "Write BYTE to PORT.", (port, byte) =>
  port.writeByte(byte),
);

library.define(
  "put-bytevector port bytevector start count",
  [outputPort, ...span],
  "Write BYTEVECTOR to PORT, or COUNT bytes of it from START.",
  (port, bytes, start, count) =>
    port.writeBytes(bytes.subarray(start, endOfSpan(bytes.length, start, count))),
);

library.define(
  "open-bytevector-input-port bytevector transcoder",
  [bytevector, optional(any)],
  "Return a port that reads BYTEVECTOR. TRANSCODER is ignored.",
  openInputBytes,
);

library.define("%open-bytes", [], "Return a port that collects bytes.", openOutputBytes);

library.define("%take-bytes port", [any], "Empty a port that collects bytes, and return them.", (value) => {
  const port = value as Port;
  port.flush();
  return (port.device as MemoryDevice).takeContents();
});

const controls = [orFalse(procedure), orFalse(procedure), orFalse(procedure)] as const;

library.define(
  "make-custom-binary-input-port id read! get-position set-position! close",
  [text, procedure, ...controls],
  "Return a port that gets its bytes from (READ! bytevector start count), which returns how many it stored, " +
    "or 0 at the end. The last three procedures may be #f.",
  (_id, read, getPosition, setPosition, close) =>
    new Port(new CustomDevice({ read, getPosition, setPosition, close }), true, false).setBinary(),
);

library.define(
  "make-custom-binary-output-port id write! get-position set-position! close",
  [text, procedure, ...controls],
  "Return a port that gives its bytes to (WRITE! bytevector start count), which returns how many it took. " +
    "The last three procedures may be #f.",
  (_id, write, getPosition, setPosition, close) =>
    new Port(new CustomDevice({ write, getPosition, setPosition, close }), false, true).setBinary(),
);

library.define(
  "make-custom-binary-input/output-port id read! write! get-position set-position! close",
  [text, procedure, procedure, ...controls],
  "Return a port that is both a custom input port and a custom output port.",
  (_id, read, write, getPosition, setPosition, close) =>
    new Port(new CustomDevice({ read, write, getPosition, setPosition, close }), true, true).setBinary(),
);
