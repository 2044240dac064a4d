/** The HTTP server's listening socket, and its wait on all the clients at once. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import {
  close,
  descriptorLimit,
  F_GETFL,
  F_SETFL,
  fcntl,
  O_CLOEXEC,
  O_NONBLOCK,
} from "../../../posix/descriptors.ts";
import { EAGAIN, isErrno, unlessFailing } from "../../../posix/errno.ts";
import { POLLIN } from "../../../posix/poll.ts";
import { accept } from "../../../posix/sockets.ts";
import { TlsSession, type TlsSettings } from "../../../posix/tls.ts";
import type { FilePort, Port } from "../../../shell/api/ports.ts";
import { StandardError } from "../../../shell/api/primitives.ts";
import { atExit, blockUntil } from "../../../shell/api/system.ts";
import { type Printer, SchemeObject } from "../../../shell/api/values.ts";
import { sendPromptly } from "../../limpet/http/dialing.ts";
import { contextFor } from "../../limpet/http/trust.ts";
import { asGuileError } from "./errors.ts";
import { type Arrival, type Limits, Visitor } from "./visitor.ts";

const MOST_CLIENTS = 1000;
/** How long a server that is closing waits for a client that takes nothing. */
const LAST_CHANCE_MS = 1000;
/** The rest after a failure to accept, such as for want of descriptors. */
const PAUSE_MS = 50;

export class Server extends SchemeObject {
  /** In the order of their turns. */
  private readonly clients = new Map<Port, Visitor>();
  private readonly forgetAtExit: () => void;
  private resumesAt = 0;

  constructor(
    private readonly socket: FilePort,
    private readonly limits: Limits,
    private readonly tls: TlsSettings | undefined,
  ) {
    super();
    if (tls !== undefined) contextFor(tls);
    const { fd } = socket.device;
    fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) | O_NONBLOCK);
    this.forgetAtExit = atExit(() => this.finishResponses());
  }

  clientOn(port: Port): Visitor | undefined {
    return this.clients.get(port);
  }

  next(): Arrival {
    for (;;) {
      this.wait();
      const now = monotonicMilliseconds();
      for (const client of Array.from(this.clients.values())) {
        const arrival = client.mayHaveInput && !client.isGone ? client.read() : undefined;
        if (arrival !== undefined) {
          this.clients.delete(client.port);
          this.clients.set(client.port, client);
          return arrival;
        }
        if (client.deadline <= now && !client.isGone) client.expire();
      }
    }
  }

  close(): void {
    this.forgetAtExit();
    this.socket.close();
    try {
      this.finishResponses();
    } finally {
      for (const client of this.clients.values()) this.drop(client);
    }
  }

  print(out: Printer): void {
    out.text("#<http-server>");
  }

  /** Until some client needs attention. Meanwhile the watchers send what is left of the responses. */
  private wait(): void {
    if (this.socket.closed)
      throw new StandardError("server-closed", false, "The server's socket is closed", []);
    for (const client of this.clients.values()) if (client.isGone) this.drop(client);
    const all = [...this.clients.values()];
    const now = monotonicMilliseconds();
    const isResting = now < this.resumesAt;
    const listener = { fd: this.socket.device.fd, events: isResting ? 0 : POLLIN, revents: 0 };
    const polled = all.flatMap((client) =>
      client.events ? { client, fd: client.fd, events: client.events, revents: 0 } : [],
    );
    const entries = [listener, ...polled];
    const hasWork = () => all.some((client) => client.mayHaveInput && !client.isGone);
    const wake = Math.min(isResting ? this.resumesAt : Infinity, ...all.map((client) => client.deadline));
    // Even with work at hand there is one poll, so that busy clients cannot shut out new ones.
    const wasBusy = hasWork();
    const isReady = () => entries.some((entry) => entry.revents !== 0) || (!wasBusy && hasWork());
    blockUntil(isReady, wasBusy ? 0 : Math.max(0, wake - now), entries);
    for (const { client, revents } of polled) client.mayHaveInput ||= revents !== 0;
    if (listener.revents !== 0 && !this.socket.closed) this.admit();
  }

  private admit(): void {
    let fd: number;
    try {
      fd = accept(this.socket.device.fd, O_CLOEXEC).fd;
    } catch (thrown) {
      if (!isErrno(thrown, EAGAIN)) this.resumesAt = monotonicMilliseconds() + PAUSE_MS;
      return;
    }
    if (this.clients.size >= Math.min(MOST_CLIENTS, descriptorLimit() >> 1)) this.dropMostOverdue();
    // A Unix socket has no such option.
    unlessFailing(() => sendPromptly(fd));
    let session: TlsSession | undefined;
    try {
      session = this.tls && new TlsSession(contextFor(this.tls));
    } catch (thrown) {
      close(fd);
      throw asGuileError(thrown);
    }
    const client = new Visitor(fd, this.limits, session);
    this.clients.set(client.port, client);
  }

  private dropMostOverdue(): void {
    const first = [...this.clients.values()].reduce((one, other) =>
      other.deadline < one.deadline ? other : one,
    );
    if (first.state !== "handled") this.drop(first);
  }

  private drop(client: Visitor): void {
    client.close();
    this.clients.delete(client.port);
  }

  /** Each write moves a client's deadline, so this goes on for as long as some client is taking its response. */
  private finishResponses(): void {
    const writers = () => [...this.clients.values()].filter((client) => client.state === "writing");
    const latest = () => Math.max(...writers().map((client) => client.deadline));
    for (let before = -Infinity; writers().length > 0 && latest() > before;) {
      before = latest();
      blockUntil(() => writers().length === 0, LAST_CHANCE_MS);
    }
  }
}
