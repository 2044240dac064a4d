/** Devices made of a script's procedures. */
import { SEEK_CUR, SEEK_SET } from "../../../posix/descriptors.ts";
import { call, callForValues } from "../control/machine.ts";
import { outOfRange, wrongType } from "../exceptions/errors.ts";
import { Str } from "../values/string.ts";
import { char, integer } from "../primitives/types.ts";
import { EOF, type Procedure, type Value } from "../values/values.ts";
import { encodeFor } from "./conversion.ts";
import { Device } from "./device.ts";
import { Port } from "./port.ts";
import { decodeBytes } from "./string-ports.ts";

export interface CustomProcedures {
  readonly read?: Procedure;
  readonly write?: Procedure;
  readonly getPosition: Procedure | undefined;
  readonly setPosition: Procedure | undefined;
  readonly close: Procedure | undefined;
}

/** R6RS's custom binary port. The procedures get bytevectors of their own, which they are free to keep. */
export class CustomDevice extends Device {
  readonly kind = "r6rs-custom-binary-port";
  readonly bufferSize = 1024;

  constructor(readonly procedures: CustomProcedures) {
    super();
  }

  override get seekable(): boolean {
    return this.procedures.setPosition !== undefined;
  }

  override read(bytes: Buffer, start: number, end: number): number {
    const lent = new Uint8Array(end - start);
    const count = transfer(this.procedures.read!, lent);
    bytes.set(lent.subarray(0, count), start);
    return count;
  }

  override write(bytes: Buffer, start: number, end: number): number {
    return transfer(this.procedures.write!, new Uint8Array(bytes.subarray(start, end)));
  }

  override seek(offset: number, whence: number): number {
    const { getPosition, setPosition } = this.procedures;
    if (whence === SEEK_CUR) {
      if (getPosition === undefined)
        throw wrongType(offset, 0, "R6RS custom binary port with `port-position'");
      const position = integer(call(getPosition), 0);
      return offset === 0 ? position : this.seek(position + offset, SEEK_SET);
    }
    if (whence !== SEEK_SET) throw wrongType(whence, 0, "R6RS custom binary ports do not support `SEEK_END'");
    callForValues(setPosition!, [offset]);
    return offset;
  }

  override close(): void {
    if (this.procedures.close) callForValues(this.procedures.close, []);
  }
}

function transfer(procedure: Procedure, bytes: Uint8Array): number {
  const count = integer(call(procedure, bytes, 0, bytes.length), 0);
  if (count < 0 || count > bytes.length) throw outOfRange(count);
  return count;
}

/** The vector that `make-soft-port` takes, by name. Each is a procedure or #f. */
export type SoftProcedures = Record<"writeString" | "flush" | "readChar" | "close" | "countReady", Value>;

/** Guile's soft port, whose procedures deal in characters. */
export class SoftDevice extends Device {
  readonly kind = "soft";
  readonly bufferSize = 1024;
  readonly port: Port;
  /** The bytes of the last character that did not fit in the reader's buffer. */
  private unsent: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly procedures: SoftProcedures,
    mode: string,
  ) {
    super();
    this.port = new Port(this, /[r+]/.test(mode), /[wa+]/.test(mode));
    this.port.setBuffering("none");
  }

  override read(bytes: Buffer, start: number, end: number): number {
    if (this.unsent.length === 0) {
      const next = call(this.procedures.readChar);
      if (next === false || next === EOF) return 0;
      this.unsent = encodeFor(this.port, String.fromCodePoint(char(next, 1).codePoint));
    }
    const sent = this.unsent.subarray(0, end - start);
    this.unsent = this.unsent.subarray(sent.length);
    bytes.set(sent, start);
    return sent.length;
  }

  override write(bytes: Buffer, start: number, end: number): number {
    const { writeString, flush } = this.procedures;
    const { codec, strategy } = this.port;
    callForValues(writeString, [new Str(decodeBytes(bytes.subarray(start, end), codec, strategy))]);
    if (flush !== false) callForValues(flush, []);
    return end - start;
  }

  override hasInput(): boolean {
    const { countReady } = this.procedures;
    return countReady === false || this.unsent.length > 0 || call(countReady) !== 0;
  }

  override close(): void {
    if (this.procedures.close !== false) callForValues(this.procedures.close, []);
  }
}
