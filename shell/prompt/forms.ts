/** Reading Scheme from the text that the command language is reading. */
import { encodeText } from "../../posix/text.ts";
import { readLineOfForms } from "../reader/reader.ts";
import { utf8 } from "../runtime/ports/codec.ts";
import { Device } from "../runtime/ports/device.ts";
import { Port } from "../runtime/ports/port.ts";
import { typedEntry } from "../runtime/values/place.ts";
import { Str } from "../runtime/values/string.ts";
import type { Value } from "../runtime/values/values.ts";
import type { Source } from "../sh/grammar/source.ts";

/** Hands the reader one line at a time, so that it takes no more of a standard input than its entry needs. */
class Lines extends Device {
  readonly kind = "string";
  readonly bufferSize = 4096;
  rest: Uint8Array = new Uint8Array(0);

  constructor(private readonly source: Source) {
    super();
  }

  override read(bytes: Buffer, start: number, end: number): number {
    if (this.rest.length === 0) this.rest = encodeText(this.source.takeLine());
    const part = this.rest.subarray(0, end - start);
    bytes.set(part, start);
    this.rest = this.rest.subarray(part.length);
    return part.length;
  }
}

/** A source keeps one port, because a directive such as `#!fold-case` holds for the rest of its port. */
const ports = new WeakMap<Source, Port>();

/** The forms up to the end of a line that is outside all of them. After an error, the rest of that line is dropped. */
export function readForms(source: Source, file: string): Value[] {
  let port = ports.get(source);
  if (port === undefined) {
    ports.set(source, (port = new Port(new Lines(source), true, false)));
    port.setEncoding("UTF-8", utf8);
  }
  const name = file || typedEntry.name;
  port.filename = name !== undefined && new Str(name);
  port.line = source.lineAt(source.at) - 1;
  port.column = source.at === 0 ? 0 : source.at - source.text.lastIndexOf("\n", source.at - 1) - 1;
  try {
    return readLineOfForms(port);
  } finally {
    port.input.discard();
    (port.device as Lines).rest = new Uint8Array(0);
  }
}

/** The rest of the current line, without its newline. Nothing is passed over. */
export function restOfLine(source: Source): string {
  const start = source.at;
  const line = source.match(/[^\n]*/y)!;
  source.at = start;
  return line;
}
