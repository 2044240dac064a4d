/** What the readers and writers of data share: a file name or a port, and text in whatever encoding it was saved. */
import { O_CREAT, O_RDONLY, O_TRUNC, O_WRONLY } from "../../../posix/descriptors.ts";
import {
  encodingByMark,
  inputPort,
  openFile,
  outputPort,
  Port,
  portOnDescriptor,
  setEncodingByName,
  unmarkedUtf16,
  utf8,
} from "../../../shell/api/ports.ts";
import { type Type, wrongType } from "../../../shell/api/primitives.ts";
import { Str } from "../../../shell/api/values.ts";

function stringOr(port: Type<Port>, expected: string): Type<string | Port> {
  return (value, position) => {
    if (value instanceof Str) return value.text;
    if (value instanceof Port) return port(value, position);
    throw wrongType(value, position, expected);
  };
}

export const fileOrInputPort = stringOr(inputPort, "file name or port");
export const fileOrOutputPort = stringOr(outputPort, "file name or port");
export const textOrPort = stringOr(inputPort, "string or port");

/** A UTF-8 port on the file `name`. */
export function openDataFile(name: string, mode: "r" | "w"): Port {
  const flags = mode === "r" ? O_RDONLY : O_WRONLY | O_CREAT | O_TRUNC;
  const port = portOnDescriptor(openFile(name, flags), mode, new Str(name));
  port.setEncoding("UTF-8", utf8);
  return port;
}

/** Calls `use` on the port, or on one that is open on the file for just that long. */
export function withPort<T>(source: string | Port, mode: "r" | "w", use: (port: Port) => T): T {
  if (source instanceof Port) return use(source);
  const port = openDataFile(source, mode);
  try {
    return use(port);
  } finally {
    port.close();
  }
}

/** Switches a port that nothing has been read from to UTF-16 or UTF-32, if its first bytes show that it is. */
export function detectWideEncoding(port: Port): void {
  const { input } = port;
  if (input.position !== 0 || port.codec !== utf8 || !input.require(1)) return;
  // Wait for more bytes only if the first could start UTF-16 or UTF-32, so that plain text on a pipe is not
  // delayed.
  const doubtful = (byte: number) => byte === 0 || byte >= 0xfe;
  if (input.bytes.subarray(input.start, Math.min(input.end, input.start + 2)).some(doubtful))
    input.require(4);
  const head = input.bytes.subarray(input.start, input.end);
  const encoding = encodingByMark(head) ?? unmarkedUtf16(head);
  if (encoding !== undefined && encoding !== "UTF-8") setEncodingByName(port, encoding);
}
