/** Finding the codec for an encoding's name. */
import { miscError } from "../exceptions/errors.ts";
import { ascii, type Codec, latin1, utf8 } from "./codec.ts";
import type * as Legacy from "./legacy/choice.ts";
import type { Port } from "./port.ts";
import { WideCodec } from "./wide-codec.ts";

/** A codec for one port's use, or `undefined` if nothing here knows the encoding. */
export function findCodec(name: string): Codec | undefined {
  const key = name.toLowerCase().replace(/[-_]/g, "");
  if (key === "utf8") return utf8;
  if (key === "iso88591" || key === "latin1") return latin1;
  if (key === "ascii" || key === "usascii" || key === "ansix3.41968") return ascii;
  const wide = /^utf(16|32)(le|be)?$/.exec(key);
  if (wide) return new WideCodec(wide[1] === "16" ? 2 : 4, wide[2]);
  return (require("./legacy/choice.ts") as typeof Legacy).legacyCodec(name);
}

export function codecNamed(name: string): Codec {
  const codec = findCodec(name);
  if (codec === undefined) throw miscError("invalid or unknown character encoding ~s", [name.toUpperCase()]);
  return codec;
}

export function setEncodingByName(port: Port, name: string): void {
  port.setEncoding(name.toUpperCase(), codecNamed(name));
}
