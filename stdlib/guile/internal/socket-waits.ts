/** The socket calls that may block. None sleeps in the system call itself, so handlers and pumps keep running. */
import { constant } from "../../../posix/constants.ts";
import { F_GETFL, F_SETFL, fcntl, O_NONBLOCK } from "../../../posix/descriptors.ts";
import { EAGAIN, EINPROGRESS, Errno, isErrno } from "../../../posix/errno.ts";
import { AF_UNIX, type SocketAddress } from "../../../posix/socket-addresses.ts";
import * as sockets from "../../../posix/sockets.ts";
import { filePort, type FilePort, withSpareDescriptor } from "../../../shell/api/ports.ts";
import { retrying, sleepFor, waitUntilReady } from "../../../shell/api/system.ts";

const { MSG_DONTWAIT, SOL_SOCKET } = sockets;

/** How often to ask a Unix server whose queue is full: nothing can be polled for that. */
const BACKLOG_RETRY_MS = 5;

/** Asked afresh after each wait, since a signal handler may have closed or moved the port. */
function fdOf(port: FilePort): number {
  return filePort(port, 1).device.fd;
}

function intOption(port: FilePort, option: number): number {
  return sockets.getsockopt(fdOf(port), SOL_SOCKET, option).readInt32LE(0);
}

/** Waits no longer than the socket's own time limit, and then fails with `errno` as the system would. */
function wait(port: FilePort, direction: "read" | "write", errno = EAGAIN): void {
  const option = direction === "read" ? sockets.SO_RCVTIMEO : sockets.SO_SNDTIMEO;
  const limit = sockets.getsockopt(fdOf(port), SOL_SOCKET, option);
  const milliseconds = Number(limit.readBigInt64LE(0)) * 1000 + Number(limit.readBigInt64LE(8)) / 1000;
  if (!waitUntilReady(fdOf(port), direction, milliseconds || Infinity)) throw new Errno(errno);
}

function mayWait(port: FilePort, flags: number): boolean {
  return (flags & MSG_DONTWAIT) === 0 && !port.device.nonBlocking;
}

function whenReady<T>(
  port: FilePort,
  direction: "read" | "write",
  flags: number,
  call: (fd: number) => T,
): T {
  for (;;) {
    try {
      return retrying(() => call(fdOf(port)));
    } catch (thrown) {
      if (!isErrno(thrown, EAGAIN) || !mayWait(port, flags)) throw thrown;
    }
    wait(port, direction);
  }
}

export function receive(
  port: FilePort,
  bytes: Uint8Array,
  flags: number,
): ReturnType<typeof sockets.recvfrom> {
  return whenReady(port, "read", flags, (fd) => sockets.recvfrom(fd, bytes, flags | MSG_DONTWAIT));
}

/** Like the system's call, this sends everything unless the socket or `flags` forbid waiting. */
export function send(port: FilePort, bytes: Uint8Array, flags: number, to?: SocketAddress): number {
  let sent = 0;
  do {
    const left = bytes.subarray(sent);
    sent += whenReady(port, "write", flags, (fd) => sockets.sendto(fd, left, flags | MSG_DONTWAIT, to));
  } while (sent < bytes.length && mayWait(port, flags));
  return sent;
}

/** Undefined if the socket is non-blocking and nobody is calling. */
export function accept(port: FilePort, flags: number): ReturnType<typeof sockets.accept> | undefined {
  const blocking = !port.device.nonBlocking;
  if (blocking && intOption(port, constant("SO_ACCEPTCONN")) !== 0) wait(port, "read");
  try {
    return withSpareDescriptor(() => retrying(() => sockets.accept(fdOf(port), flags)));
  } catch (thrown) {
    if (!blocking && isErrno(thrown, EAGAIN)) return undefined;
    throw thrown;
  }
}

/** Gives 0, or the errno that says why the connection is not made yet. */
function startConnecting(fd: number, address: SocketAddress): number {
  const flags = fcntl(fd, F_GETFL);
  fcntl(fd, F_SETFL, flags | O_NONBLOCK);
  try {
    sockets.connect(fd, address);
    return 0;
  } catch (thrown) {
    const queueFull = address.family === AF_UNIX && (flags & O_NONBLOCK) === 0 && isErrno(thrown, EAGAIN);
    if (queueFull || isErrno(thrown, EINPROGRESS)) return (thrown as Errno).errno;
    throw thrown;
  } finally {
    fcntl(fd, F_SETFL, flags);
  }
}

/** False if the socket is non-blocking and the connection is still being made. */
export function connect(port: FilePort, address: SocketAddress): boolean {
  let state: number;
  while ((state = startConnecting(fdOf(port), address)) === EAGAIN) sleepFor(BACKLOG_RETRY_MS);
  if (state === 0) return true;
  if (port.device.nonBlocking) return false;
  wait(port, "write", EINPROGRESS);
  const errno = intOption(port, sockets.SO_ERROR);
  if (errno !== 0) throw new Errno(errno);
  // Only a second call tells the system's socket layer that it is connected.
  return startConnecting(fdOf(port), address) === 0;
}
