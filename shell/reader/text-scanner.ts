/** Scanning the whole text of a source file. */
import { decodeText, encodeText } from "../../posix/text.ts";
import type { Irritant } from "../runtime/exceptions/errors.ts";
import type { Position } from "../runtime/values/place.ts";
import { Device } from "../runtime/ports/device.ts";
import { Port } from "../runtime/ports/port.ts";
import { Str } from "../runtime/values/string.ts";
import { portOverrides } from "./port-scanner.ts";
import { ReadError, Scanner } from "./scanner.ts";

export class TextScanner extends Scanner {
  /** The end of a file says nothing of use, so the error is placed where the unfinished thing began. */
  override unfinished(start: Position, message: string, ...irritants: Irritant[]): ReadError {
    return new ReadError(start, `${message} (opened here)`, irritants, true);
  }

  lend<T>(use: (port: Port) => T): T {
    const device = new TextDevice(this.text, this.at);
    const port = new Port(device, true, false);
    port.strategy = "preserve";
    port.filename = this.file === undefined ? false : new Str(this.file);
    port.line = this.line;
    port.column = this.at - this.lineStart;
    if (this.overrides !== undefined) portOverrides.set(port, this.overrides);
    const result = use(port);

    const unused = decodeText(port.input.take(port.input.available));
    if (this.text.endsWith(unused, device.at)) {
      this.at = device.at - unused.length;
    } else {
      this.text = unused + this.text.slice(device.at);
      this.at = 0;
    }
    this.follow(port);
    this.overrides = portOverrides.get(port);
    this.loadOptions();
    return result;
  }
}

/** Encodes a text piece by piece, so that lending it costs only as much as is read. */
class TextDevice extends Device {
  readonly kind = "string";
  readonly bufferSize = 512;

  constructor(
    private readonly text: string,
    public at: number,
  ) {
    super();
  }

  override get external(): boolean {
    return false;
  }

  override read(bytes: Buffer, start: number, end: number): number {
    let stop = Math.min(this.text.length, this.at + Math.max(1, (end - start) >> 2));
    if (stop > this.at && this.text.codePointAt(stop - 1)! > 0xffff) stop++;
    const piece = encodeText(this.text.slice(this.at, (this.at = stop)));
    bytes.set(piece, start);
    return piece.length;
  }
}
