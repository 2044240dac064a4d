/** Connecting a socket to a host or to a path. */
import { constant } from "../../../posix/constants.ts";
import { O_CLOEXEC, O_NONBLOCK } from "../../../posix/descriptors.ts";
import { EAGAIN, EINPROGRESS, Errno, isErrno } from "../../../posix/errno.ts";
import { POLLOUT } from "../../../posix/poll.ts";
import {
  AF_INET,
  AF_INET6,
  AF_UNIX,
  AF_UNSPEC,
  type SocketAddress,
} from "../../../posix/socket-addresses.ts";
import * as sockets from "../../../posix/sockets.ts";
import {
  afterFork,
  awaitSlowCall,
  handOver,
  hold,
  release,
  sleepFor,
  waitForAny,
} from "../../../shell/api/system.ts";
import type { Socket } from "./connection.ts";
import { CannotConnect, HostNotFound, type TimeLimit } from "./failures.ts";

const SOCK_STREAM = 1;
const IPPROTO_TCP = 6;
const TCP_NODELAY = 1;
const ON = new Uint8Array(Int32Array.of(1).buffer);

/** How long one address of a host has to answer before the next is tried beside it, as RFC 8305 advises. */
const HEAD_START_MS = 250;
/** How often to ask a Unix server whose queue is full: nothing can be polled for that. */
const BACKLOG_RETRY_MS = 5;

let forks = 0;
afterFork.add(() => forks++);

/** A fork closes the descriptors that the shell holds, so a parent and its child can never share one of these. */
export class HeldSocket implements Socket {
  private held: number | undefined;
  private readonly madeAfterForks = forks;

  constructor(family: number) {
    this.held = hold(() => sockets.socket(family, SOCK_STREAM | O_CLOEXEC | O_NONBLOCK, 0));
  }

  get fd(): number | undefined {
    return this.madeAfterForks === forks ? this.held : undefined;
  }

  /** Gives the descriptor to a new owner. */
  handOver(): number {
    const fd = handOver(this.fd!);
    this.held = undefined;
    return fd;
  }

  close(): void {
    if (this.fd !== undefined) release(this.fd);
    this.held = undefined;
  }
}

/** Has each write sent at once. Otherwise the second of two writes waits for the peer's delayed acknowledgement. */
export function sendPromptly(fd: number): void {
  sockets.setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, ON);
}

/** The address that `host` spells, or undefined if it is a name. */
export function numericAddress(host: string, port = 0): (SocketAddress & { host: bigint }) | undefined {
  const family = host.includes(":") ? AF_INET6 : AF_INET;
  const number = sockets.parseHost(family, host);
  return number === undefined ? undefined : { family, host: number, port, flow: 0, scope: 0 };
}

function addressesOf(host: string, port: number, limit: TimeLimit): SocketAddress[] {
  const numeric = numericAddress(host, port);
  if (numeric !== undefined) return [numeric];
  const hints = { flags: 0, family: AF_UNSPEC, type: SOCK_STREAM, protocol: 0 };
  const found = awaitSlowCall(sockets.getaddrinfo(host, String(port), hints), () => limit.left());
  if (typeof found === "number") throw new HostNotFound(host, found);
  // The families take turns, so that a broken route for one costs a single head start.
  const preferred = found.filter(({ family }) => family === found[0].family);
  const others = found.filter(({ family }) => family !== found[0].family);
  return preferred
    .flatMap((entry) => [entry, ...others.splice(0, 1)])
    .concat(others)
    .map(({ address }) => address);
}

function startConnecting(address: SocketAddress): HeldSocket {
  const socket = new HeldSocket(address.family);
  try {
    sockets.connect(socket.fd!, address);
  } catch (thrown) {
    if (isErrno(thrown, EINPROGRESS)) return socket;
    socket.close();
    throw thrown;
  }
  return socket;
}

export function dialHost(host: string, port: number, limit: TimeLimit): HeldSocket {
  const untried = addressesOf(host, port, limit);
  const attempts = new Set<HeldSocket>();
  let errno = 0;
  try {
    while (untried.length > 0 || attempts.size > 0) {
      try {
        if (untried.length > 0) attempts.add(startConnecting(untried.shift()!));
      } catch (thrown) {
        if (!(thrown instanceof Errno)) throw thrown;
        errno ||= thrown.errno;
        continue;
      }
      const entries = [...attempts].map((socket) => ({
        socket,
        fd: socket.fd!,
        events: POLLOUT,
        revents: 0,
      }));
      waitForAny(entries, Math.min(limit.left(), untried.length > 0 ? HEAD_START_MS : Infinity));
      for (const { socket, fd } of entries.filter(({ revents }) => revents !== 0)) {
        errno = sockets.getsockopt(fd, sockets.SOL_SOCKET, sockets.SO_ERROR).readInt32LE(0);
        if (errno === 0) {
          sendPromptly(fd);
          sockets.setsockopt(fd, sockets.SOL_SOCKET, constant("SO_KEEPALIVE"), ON);
        }
        attempts.delete(socket);
        if (errno === 0) return socket;
        socket.close();
      }
    }
  } finally {
    for (const socket of attempts) socket.close();
  }
  throw new CannotConnect(`${host} port ${port}`, errno);
}

export function dialPath(path: string, limit: TimeLimit): HeldSocket {
  for (;;) {
    try {
      return startConnecting({ family: AF_UNIX, path });
    } catch (thrown) {
      if (!isErrno(thrown, EAGAIN))
        throw thrown instanceof Errno ? new CannotConnect(path, thrown.errno) : thrown;
    }
    sleepFor(Math.min(BACKLOG_RETRY_MS, limit.left()));
  }
}
