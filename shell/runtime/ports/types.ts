/** What the port primitives share: the types of their arguments and results. */
import { outOfRange, wrongType } from "../exceptions/errors.ts";
import { instanceOf, type Type } from "../primitives/types.ts";
import { Char, EOF, type Value } from "../values/values.ts";
import { currentInputPort, currentOutputPort } from "./current.ts";
import { END, Port } from "./port.ts";

export const anyPort = instanceOf(Port, "port");

export const openPort: Type<Port> = (value, position) => {
  if (value instanceof Port && !value.closed) return value;
  throw wrongType(value, position, "open port");
};

export const inputPort: Type<Port> = (value, position) => {
  if (value instanceof Port && value.readable && !value.closed) return value;
  throw wrongType(value, position, "open input port");
};

export const outputPort: Type<Port> = (value, position) => {
  if (value instanceof Port && value.writable && !value.closed) return value;
  throw wrongType(value, position, "open output port");
};

/** What Scheme gets for the result of `readChar` or `peekChar`. */
export function charOrEof(code: number): Value {
  return code === END ? EOF : Char.of(code);
}

/** Checks that `count` items from `start` lie within `length`, and gives their end. No count means all the rest. */
export function endOfSpan(length: number, start: number, count: number | undefined): number {
  if (start + (count ?? 0) > length) throw outOfRange(count ?? start);
  return count === undefined ? length : start + count;
}

/** The current input port, which must be open. With `optional(inputPort)`: `port = currentInput()`. */
export function currentInput(): Port {
  return inputPort(currentInputPort.get(), 1);
}

/** The current output port, which must be open. With `optional(outputPort)`: `port = currentOutput()`. */
export function currentOutput(): Port {
  return outputPort(currentOutputPort.get(), 1);
}
