/** The bytes of a string, a bytevector or a port, piece by piece. */
import { encodeText } from "../../../posix/text.ts";
import { inputPort, Port } from "../../../shell/api/ports.ts";
import { type Type, wrongType } from "../../../shell/api/primitives.ts";
import { Str } from "../../../shell/api/values.ts";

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
