/** A port on a connection that has TLS. */
import { Device, NOT_READY, Port } from "../../../shell/api/ports.ts";
import type { Connection } from "../../limpet/http/connection.ts";
import { unwatch } from "../../limpet/http/dropped-ports.ts";
import { asGuileError } from "./errors.ts";

export function tlsPort(connection: Connection): Port {
  return new Port(new TlsDevice(connection), true, true).setBinary();
}

function translating<T>(action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    throw asGuileError(thrown);
  }
}

class TlsDevice extends Device {
  readonly kind = "tls";
  readonly bufferSize = 16384;

  constructor(private readonly connection: Connection) {
    super();
  }

  /** `hasInput` may have read ahead into the connection's own buffer. */
  override read(bytes: Buffer, start: number, end: number): number {
    if (!this.hasInput()) return NOT_READY;
    const { input } = this.connection;
    return input.take(Math.min(input.available, end - start)).copy(bytes, start);
  }

  override write(bytes: Buffer, start: number, end: number): number {
    return translating(() => this.connection.write(bytes, start, end));
  }

  override wait(direction: "read" | "write"): boolean {
    return translating(() => this.connection.wait(direction));
  }

  override hasInput(): boolean {
    return translating(() => this.connection.hasInput());
  }

  override close(): void {
    this.connection.close();
    unwatch(this);
  }
}
