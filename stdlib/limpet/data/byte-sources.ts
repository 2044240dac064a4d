/** The bytes of a string, a bytevector or a port, piece by piece. */
import { encodeText } from "../../../posix/text.ts";
import { wrongType } from "../../../shell/runtime/exceptions/errors.ts";
import { Port } from "../../../shell/runtime/ports/port.ts";
import { inputPort } from "../../../shell/runtime/ports/types.ts";
import { Str } from "../../../shell/runtime/values/string.ts";
import type { Type } from "../../../shell/runtime/primitives/types.ts";

/** Each piece is good until the next is asked for. A string is taken as UTF-8, and a port is read to its end. */
export const byteSource: Type<Iterable<Uint8Array>> = (value, position) => {
  if (value instanceof Str) return [encodeText(value.text)];
  if (value instanceof Uint8Array) return [value];
  if (value instanceof Port) return piecesOf(inputPort(value, position));
  throw wrongType(value, position, "string, bytevector or port");
};

export function* piecesOf({ input }: Port): Iterable<Uint8Array> {
  while (input.available > 0 || input.fill(65536)) yield input.take(input.available);
  input.ended = false;
}

export function joinPieces(pieces: Iterable<Uint8Array>): Buffer {
  return Buffer.concat(Array.from(pieces, (piece) => Buffer.from(piece)));
}
