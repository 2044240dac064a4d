/** Ports that read or write the body of a message on another port. */
import { Device, inputPort, outputPort, Port } from "../../../shell/api/ports.ts";
import { index, Library, symbol, truth, type Type } from "../../../shell/api/primitives.ts";
import { Str, Sym } from "../../../shell/api/values.ts";
import { HttpError } from "../../limpet/http/failures.ts";
import { BodyReader, type Framing } from "../../limpet/http/framing.ts";
import { badMessage } from "./errors.ts";

export const library = new Library("computes");

class BodyInput extends Device {
  readonly kind = "http-body";
  readonly bufferSize = 16384;

  constructor(
    private readonly source: Port,
    private readonly reader: BodyReader,
    private readonly message: string,
    private readonly keepsAlive: boolean,
  ) {
    super();
  }

  override read(bytes: Buffer, start: number, end: number): number {
    try {
      return this.reader.read(bytes, start, end);
    } catch (thrown) {
      if (!(thrown instanceof HttpError)) throw thrown;
      const { framing, received } = this.reader;
      const key = `bad-${this.message}`;
      throw typeof framing === "number"
        ? badMessage(key, `EOF while reading ${this.message} body: ~a bytes of ~a`, received, framing)
        : badMessage(key, "~a", new Str(thrown.message));
    }
  }

  override wait(): boolean {
    return this.source.device.wait("read");
  }

  override hasInput(): boolean {
    return this.reader.isOver || this.source.hasBufferedInput || this.source.device.hasInput();
  }

  override close(): void {
    if (!this.keepsAlive) this.source.close();
  }
}

class ChunkedOutput extends Device {
  readonly kind = "http-chunks";
  readonly bufferSize = 16384;

  constructor(
    private readonly sink: Port,
    private readonly keepsAlive: boolean,
  ) {
    super();
  }

  override write(bytes: Buffer, start: number, end: number): number {
    const size = Buffer.from(`${(end - start).toString(16)}\r\n`);
    this.send(Buffer.concat([size, bytes.subarray(start, end), Buffer.from("\r\n")]));
    return end - start;
  }

  override close(): void {
    this.send(Buffer.from("0\r\n"));
    if (!this.keepsAlive) this.sink.close();
  }

  private send(bytes: Buffer): void {
    this.sink.writeBytes(bytes);
    this.sink.flush();
  }
}

const framing: Type<Framing | "bare-chunks"> = (value, position) =>
  value instanceof Sym ? (value.name as Framing) : index(value, position);

library.define(
  "open-body port framing message keep-alive?",
  [inputPort, framing, symbol, truth],
  "Return a port on the body that PORT has next. FRAMING is its length, chunked, bare-chunks or until-close. " +
    "MESSAGE, which is request or response, names its errors.",
  (port, how, message, keepsAlive) => {
    const reader =
      how === "bare-chunks" ? new BodyReader(port.input, "chunked", true) : new BodyReader(port.input, how);
    return new Port(new BodyInput(port, reader, message.name, keepsAlive), true, false).setBinary();
  },
);

library.define(
  "open-chunked-output port keep-alive?",
  [outputPort, truth],
  "Return a port that writes a chunk on PORT whenever it is flushed.",
  (port, keepsAlive) => new Port(new ChunkedOutput(port, keepsAlive), false, true),
);
