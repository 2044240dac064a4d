/** The types of arguments that are ports. */
import { wrongType } from "../errors.ts";
import { instanceOf, type Type } from "../types.ts";
import { currentInputPort, currentOutputPort } from "./current.ts";
import { Port } from "./port.ts";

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

/** The current input port, which must be open. With `optional(inputPort)`: `port = currentInput()`. */
export function currentInput(): Port {
  return inputPort(currentInputPort.get(), 1);
}

/** The current output port, which must be open. With `optional(outputPort)`: `port = currentOutput()`. */
export function currentOutput(): Port {
  return outputPort(currentOutputPort.get(), 1);
}
