/** A connected socket, perhaps with TLS on it. Reads and writes never wait, and `wait` lets signals and threads run. */
import { EAGAIN, EPIPE, Errno, isErrno } from "../../../posix/errno.ts";
import { POLLIN, POLLOUT } from "../../../posix/poll.ts";
import {
  getsockopt,
  MSG_DONTWAIT,
  MSG_NOSIGNAL,
  sendto,
  shutdown,
  SO_ERROR,
  SOL_SOCKET,
} from "../../../posix/sockets.ts";
import { TlsError, type TlsSession } from "../../../posix/tls.ts";
import { readNow } from "../../../posix/transfer.ts";
import { interruptPending } from "../../../shell/api/control.ts";
import { Device, InputBuffer, NOT_READY } from "../../../shell/api/ports.ts";
import { waitForAny } from "../../../shell/api/system.ts";
import { HttpError, NO_LIMIT } from "./failures.ts";
import { type Layer, TlsLayer } from "./tls-layer.ts";

const SHUT_WR = 1;

export interface Socket {
  /** Undefined once it is closed. */
  readonly fd: number | undefined;
  close(): void;
}

export class Connection extends Device {
  readonly kind = "connection";
  readonly bufferSize = 65536;
  readonly input = new InputBuffer(this, { prepareToRead() {} });
  limit = NO_LIMIT;
  /** Innermost first. There are two when a proxy is itself reached by TLS. */
  private readonly secured: TlsLayer[] = [];
  private top: Layer = {
    read: (bytes, start, end) => {
      // An endless stream is always ready, and must not keep signal handlers or the time limit from acting.
      this.limit.left();
      return interruptPending() ? NOT_READY : (readNow(this.fd, bytes, start, end) ?? NOT_READY);
    },
    write: (bytes, start, end) => {
      this.limit.left();
      if (interruptPending()) return NOT_READY;
      try {
        return sendto(this.fd, bytes.subarray(start, end), MSG_DONTWAIT | MSG_NOSIGNAL);
      } catch (thrown) {
        if (isErrno(thrown, EAGAIN)) return NOT_READY;
        throw thrown;
      }
    },
  };

  constructor(readonly socket: Socket) {
    super();
  }

  get isOpen(): boolean {
    return this.socket.fd !== undefined;
  }

  get fd(): number {
    const { fd } = this.socket;
    if (fd === undefined) throw new HttpError("the connection is closed, or belongs to the parent process");
    return fd;
  }

  /** Whether TLS has bytes of its own to send, as it may during a handshake. */
  get wantsToWrite(): boolean {
    return this.secured.some((layer) => layer.hasUnsent);
  }

  /** Whether the peer had closed the connection before our last bytes reached it, and so cannot have read them. */
  get wasClosedFirst(): boolean {
    return getsockopt(this.fd, SOL_SOCKET, SO_ERROR).readInt32LE(0) === EPIPE;
  }

  /** The connection owns `session` from now on. The first read makes the handshake, if `secure` does not. */
  addTls(session: TlsSession): TlsLayer {
    const layer = new TlsLayer(session, this.top);
    this.secured.unshift(layer);
    return (this.top = layer);
  }

  secure(session: TlsSession): void {
    const layer = this.addTls(session);
    for (let direction; (direction = layer.handshake()) !== undefined;) this.wait(direction);
  }

  override read(bytes: Buffer, start: number, end: number): number {
    return this.usable.read(bytes, start, end);
  }

  override write(bytes: Buffer, start: number, end: number): number {
    return this.usable.write(bytes, start, end);
  }

  /** It may return early, as it does after a signal handler has run. */
  override wait(direction: "read" | "write" | "either"): boolean {
    const events = (direction === "write" ? 0 : POLLIN) | (direction === "read" ? 0 : POLLOUT);
    waitForAny([{ fd: this.fd, events, revents: 0 }], this.limit.left(), true);
    return true;
  }

  writeAll(bytes: Buffer): void {
    for (let sent = 0; sent < bytes.length;) {
      const count = this.write(bytes, sent, bytes.length);
      if (count === NOT_READY) this.wait("write");
      else sent += count;
    }
  }

  /** Tells the peer that nothing more will be written. */
  finishWriting(): void {
    this.secured[0]?.sayGoodbye();
    shutdown(this.fd, SHUT_WR);
  }

  override hasInput(): boolean {
    return this.input.available > 0 || this.input.ended || this.input.tryFill(1);
  }

  override close(): void {
    this.limit = NO_LIMIT;
    try {
      if (this.isOpen) this.secured[0]?.sayGoodbye();
    } catch (thrown) {
      if (!(thrown instanceof Errno || thrown instanceof TlsError)) throw thrown;
    } finally {
      for (const { session } of this.secured.splice(0)) session.close();
      this.socket.close();
    }
  }

  /** A closed connection's sessions have been freed, and one in a fork would repeat its parent's records. */
  private get usable(): Layer {
    void this.fd;
    return this.top;
  }
}
