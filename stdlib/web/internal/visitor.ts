/** One client of the HTTP server. Nothing here waits, so a slow client holds up no other. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { Errno } from "../../../posix/errno.ts";
import { POLLIN, POLLOUT } from "../../../posix/poll.ts";
import { TlsError, type TlsSession } from "../../../posix/tls.ts";
import { NOT_READY, type Port, portOnDescriptor } from "../../../shell/api/ports.ts";
import { watchers } from "../../../shell/api/system.ts";
import { intern } from "../../../shell/api/values.ts";
import { Connection } from "../../limpet/http/connection.ts";
import { HttpError } from "../../limpet/http/failures.ts";
import { BodyReader, framingOf } from "../../limpet/http/framing.ts";
import { headerValue, headerWords, parseHead, sizeOfHead } from "../../limpet/http/heads.ts";
import { tlsPort } from "./tls-ports.ts";

export interface Limits {
  readonly headSize: number;
  readonly bodySize: number;
  /** How long a client may take over the head of a request, or may send or take nothing of a body. */
  readonly patienceMs: number;
}

export interface Arrival {
  readonly port: Port;
  readonly body: Uint8Array | undefined;
}

const REFUSALS: Record<number, string> = {
  400: "Bad Request",
  408: "Request Timeout",
  413: "Request Entity Too Large",
  431: "Request Header Fields Too Large",
  500: "Internal Server Error",
};

/** To close a socket with input unread would reset it, and the client could lose the response. */
const LINGER_MS = 2000;
/** How many reads one client gets before the others have their turn. */
const TURN = 16;

const scratch = Buffer.allocUnsafe(65536);

export class Visitor {
  state: "reading" | "handled" | "writing" | "lingering" | "closed" = "reading";
  /** When it is to be given up on. */
  deadline = 0;
  /** Whether it may have input that polling its socket would not show. */
  mayHaveInput = true;
  wantsClose = false;
  readonly port: Port;
  private readonly connection: Connection;
  private request: { head: Buffer; reader: BodyReader | undefined; pieces: Buffer[] } | undefined = undefined;
  private unsent = Buffer.alloc(0);
  private afterWriting: "reading" | "lingering" = "reading";
  private readonly writer;

  constructor(
    readonly fd: number,
    private readonly limits: Limits,
    session: TlsSession | undefined,
  ) {
    const socket = portOnDescriptor(fd, "r+b", intern("socket"));
    this.connection = new Connection({
      get fd() {
        return socket.closed ? undefined : socket.device.fd;
      },
      close: () => void socket.close(),
    });
    if (session !== undefined) this.connection.addTls(session);
    this.port = session === undefined ? socket : tlsPort(this.connection);
    this.writer = { fd, events: POLLOUT, revents: 0, serve: () => this.write() };
    this.allow(limits.patienceMs);
  }

  /** What to poll its socket for. Output has a watcher of its own. */
  get events(): number {
    if (this.state !== "reading" && this.state !== "lingering") return 0;
    return this.connection.wantsToWrite ? POLLOUT : POLLIN;
  }

  /** A handler may have closed the port. */
  get isGone(): boolean {
    return !this.connection.isOpen;
  }

  /** Takes what the client has sent, and gives its request if that is now whole. */
  read(): Arrival | undefined {
    this.mayHaveInput = false;
    try {
      for (let reads = 0; reads < TURN; reads++) {
        const step = this.state === "lingering" ? this.drain() : this.state === "reading" && this.gather();
        if (step !== true) return step || undefined;
      }
      this.mayHaveInput = true;
    } catch (thrown) {
      if (thrown instanceof HttpError) this.refuse(400);
      else this.closeFor(thrown);
    }
    return undefined;
  }

  respond(bytes: Buffer<ArrayBuffer>, isLast: boolean): void {
    if (this.state !== "handled" || this.isGone) return;
    // The handler may have written on the port itself.
    if (this.port.output.pending > 0) this.port.flush();
    this.send(bytes, isLast ? "lingering" : "reading");
  }

  refuse(status: number): void {
    this.request = undefined;
    const head = `HTTP/1.1 ${status} ${REFUSALS[status]}\r\nContent-Length: 0\r\nConnection: close\r\n\r\n`;
    this.send(Buffer.from(head), "lingering");
  }

  expire(): void {
    const isMidRequest = this.request !== undefined || this.connection.input.available > 0;
    if (this.state === "reading" && isMidRequest) this.refuse(408);
    else this.close();
  }

  close(): void {
    this.state = "closed";
    watchers.delete(this.writer);
    this.port.output.discard();
    this.connection.close();
  }

  private closeFor(thrown: unknown): void {
    if (!(thrown instanceof Errno || thrown instanceof TlsError || thrown instanceof HttpError)) throw thrown;
    this.close();
  }

  private allow(ms: number): void {
    this.deadline = monotonicMilliseconds() + ms;
  }

  /** Gives whether there may be more to read. */
  private receive(): boolean {
    const { input } = this.connection;
    if (!input.ended) return input.tryFill(1);
    this.close();
    return false;
  }

  private drain(): boolean {
    const { input } = this.connection;
    input.take(input.available);
    return this.receive();
  }

  /** Gives the request, or whether it is worth trying again at once. */
  private gather(): Arrival | boolean {
    if (this.request === undefined) return this.gatherHead();
    const { head, reader, pieces } = this.request;
    const count = reader?.read(scratch, 0, scratch.length) ?? 0;
    if (count === NOT_READY) return false;
    if (count > 0) {
      pieces.push(Buffer.from(scratch.subarray(0, count)));
      this.allow(this.limits.patienceMs);
      if (reader!.received > this.limits.bodySize) this.refuse(413);
      return true;
    }
    this.request = undefined;
    this.state = "handled";
    this.deadline = Infinity;
    this.port.input.discard();
    this.port.input.unread(head);
    return { port: this.port, body: reader && new Uint8Array(Buffer.concat(pieces)) };
  }

  private gatherHead(): boolean {
    const { input } = this.connection;
    const size = sizeOfHead(input);
    if ((size || input.available) > this.limits.headSize) {
      this.refuse(431);
      return true;
    }
    if (size === 0) return this.receive();
    const head = Buffer.from(input.take(size));
    const { line, headers } = parseHead(head, true);
    const framing = framingOf(headers);
    // A proxy in front might go by the other of the two, and so see other requests than we do.
    if (framing === "chunked" && headerValue(headers, "content-length") !== undefined)
      throw new HttpError("the request has two framings");
    const options = headerWords(headers, "connection");
    const isOld = line.endsWith("/1.0");
    this.wantsClose = options.includes("close") || (isOld && !options.includes("keep-alive"));
    this.request = {
      head,
      reader: framing === "until-close" ? undefined : new BodyReader(input, framing),
      pieces: [],
    };
    if (typeof framing === "number" && framing > this.limits.bodySize) this.refuse(413);
    else if (!isOld && headerWords(headers, "expect").includes("100-continue"))
      this.send(Buffer.from("HTTP/1.1 100 Continue\r\n\r\n"), "reading");
    return true;
  }

  private send(bytes: Buffer<ArrayBuffer>, next: "reading" | "lingering"): void {
    this.state = "writing";
    this.unsent = bytes;
    this.afterWriting = next;
    this.allow(this.limits.patienceMs);
    watchers.add(this.writer);
    this.write();
  }

  private write(): void {
    try {
      while (this.unsent.length > 0) {
        const count = this.connection.write(this.unsent, 0, this.unsent.length);
        if (count === NOT_READY) return;
        this.unsent = this.unsent.subarray(count);
        this.allow(this.limits.patienceMs);
      }
      watchers.delete(this.writer);
      this.unsent = Buffer.alloc(0);
      this.state = this.afterWriting;
      this.mayHaveInput = true;
      if (this.state !== "lingering") return;
      this.allow(LINGER_MS);
      this.connection.finishWriting();
    } catch (thrown) {
      this.closeFor(thrown);
    }
  }
}
