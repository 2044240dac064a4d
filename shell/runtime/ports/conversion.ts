/** Conversion strategies: what becomes of bytes that cannot be decoded and characters that cannot be encoded. */
import { EILSEQ } from "../../../posix/errno.ts";
import { encodeText } from "../../../posix/text.ts";
import { Fluid } from "../control/fluids.ts";
import { miscError, SchemeError } from "../exceptions/errors.ts";
import { type Codec, escapeByte, escapedByte, utf8 } from "./codec.ts";
import { InputBuffer } from "./input-buffer.ts";
import { options } from "../printer/options.ts";
import { Str } from "../values/string.ts";
import { Char, intern, SchemeObject, Sym, type Value } from "../values/values.ts";

/** `preserve` is `substitute`, except that a stray byte is read as a lone surrogate and written back as itself. */
export type Strategy = "preserve" | "substitute" | "escape" | "error";

/** What conversion needs of a port. */
interface ConvertingPort extends SchemeObject {
  readonly codec: Codec;
  readonly input: InputBuffer;
  readonly strategy: Strategy;
}

export const defaultStrategy = new Fluid(intern("preserve"));

export function strategyNamed(value: Value): Strategy {
  const name = value instanceof Sym ? value.name : undefined;
  if (name === "preserve" || name === "substitute" || name === "escape" || name === "error") return name;
  throw miscError("unknown conversion strategy ~s", [value]);
}

/**
 * Returns the replacement character for the `codec.size` invalid bytes at the start of the port's input. If it
 * replaces fewer bytes than that, `codec.size` is reduced.
 */
export function replaceInvalid(port: ConvertingPort): number {
  const { codec, input, strategy } = port;
  const byte = input.bytes[input.start];
  if (strategy === "preserve" && byte >= 0x80 && codec.keepsStrayBytes) {
    codec.size = 1;
    return escapeByte(byte);
  }
  if (strategy === "preserve" || strategy === "substitute") return 0xfffd;
  throw new SchemeError("decoding-error", [
    new Str("peek-char"),
    new Str("input decoding error"),
    EILSEQ,
    port,
  ]);
}

/** The bytes of `text` in the port's encoding. If a character is refused, `salvage` gets the bytes before it. */
export function encodeFor(
  port: ConvertingPort,
  text: string,
  salvage?: (bytes: Uint8Array) => void,
): Uint8Array {
  const { codec, strategy } = port;
  if (codec === utf8 && strategy === "preserve") return encodeText(text);
  const whole = codec.encode(text);
  if (whole !== undefined) return whole;
  const pieces: Uint8Array[] = [];
  const encodeChar = (char: string) => {
    const code = char.codePointAt(0)!;
    const bytes = codec.encode(char) ?? replaceUnencodable(codec, code, strategy);
    if (bytes !== undefined) return bytes;
    salvage?.(Buffer.concat(pieces));
    const message = new Str("conversion to port encoding failed");
    throw new SchemeError("encoding-error", [new Str("put-char"), message, EILSEQ, port, Char.of(code)]);
  };
  // Only the runs that hold a refused character go one character at a time.
  for (const [run] of text.matchAll(/.{1,64}/gsu)) {
    const bytes = codec.encode(run);
    if (bytes !== undefined) pieces.push(bytes);
    else for (const char of run) pieces.push(encodeChar(char));
  }
  return Buffer.concat(pieces);
}

function replaceUnencodable(codec: Codec, code: number, strategy: Strategy): Uint8Array | undefined {
  if (strategy === "error") return undefined;
  const byte = escapedByte(code);
  if (strategy === "preserve" && byte !== undefined && codec.keepsStrayBytes)
    return Uint8Array.of(...(codec.releaseEncoded?.() ?? []), byte);
  if (strategy !== "escape") return codec.encode("?");
  if (options.read["r6rs-hex-escapes"]) return codec.encode(`\\x${code.toString(16)};`);
  const [letter, width] = code < 0x100 ? ["x", 2] : code < 0x10000 ? ["u", 4] : ["U", 6];
  return codec.encode(`\\${letter}${code.toString(16).padStart(width, "0")}`);
}
