/** TLS over a stream of bytes that never waits. */
import { NEEDS_INPUT, TlsError, type TlsSession } from "../../../posix/tls.ts";
import { NOT_READY } from "../../../shell/api/ports.ts";

/** Both give a count or NOT_READY. A write that was not ready must be tried again with the same bytes. */
export interface Layer {
  read(bytes: Buffer, start: number, end: number): number;
  write(bytes: Buffer, start: number, end: number): number;
}

const LARGEST_PIECE = 65536;

export class TlsLayer implements Layer {
  private readonly received = Buffer.allocUnsafe(LARGEST_PIECE / 2);
  /** Encrypted bytes that the lower layer has not taken yet. */
  private unsent: Buffer | undefined = undefined;
  /** How many bytes of the write in progress the session has encrypted. */
  private accepted = 0;

  constructor(
    readonly session: TlsSession,
    private readonly lower: Layer,
  ) {}

  get hasUnsent(): boolean {
    return this.unsent !== undefined;
  }

  /** Goes as far as it can. Gives what it must wait for, or undefined when the handshake is over. */
  handshake(): "read" | "write" | undefined {
    for (;;) {
      const over = this.session.handshake();
      if (!this.push()) return "write";
      if (over) return undefined;
      const count = this.pull();
      if (count === NOT_READY) return "read";
      if (count === 0) throw new TlsError("the TLS handshake failed: the peer closed the connection");
    }
  }

  /** Many servers close without ending the session. HTTP's own framing shows whether a body was cut short. */
  read(bytes: Buffer, start: number, end: number): number {
    for (;;) {
      const count = this.session.read(bytes, start, end);
      if (count !== NEEDS_INPUT) return count;
      if (this.accepted === 0) this.push();
      const pulled = this.pull();
      if (pulled <= 0) return pulled;
    }
  }

  write(bytes: Buffer, start: number, end: number): number {
    if (this.accepted === 0) {
      const count = this.session.write(bytes, start, Math.min(end, start + LARGEST_PIECE));
      if (count === NEEDS_INPUT) throw new TlsError("TLS failed: the peer began a handshake during a write");
      this.accepted = count;
    }
    if (!this.push()) return NOT_READY;
    const count = this.accepted;
    this.accepted = 0;
    return count;
  }

  /** Tells the peer that the session is over, if that takes no waiting. */
  sayGoodbye(): void {
    this.session.shutdown();
    this.push();
  }

  /** Gives whether all of the session's output has been sent. */
  private push(): boolean {
    while ((this.unsent ??= this.session.takeOutput()) !== undefined) {
      const count = this.lower.write(this.unsent, 0, this.unsent.length);
      if (count === NOT_READY) return false;
      this.unsent = count < this.unsent.length ? this.unsent.subarray(count) : undefined;
    }
    return true;
  }

  private pull(): number {
    const count = this.lower.read(this.received, 0, this.received.length);
    if (count > 0) this.session.receive(this.received, count);
    return count;
  }
}
