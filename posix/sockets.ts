import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";
import { SlowCall, type SlowStart } from "./slow-calls.ts";
import {
  hostFromBytes,
  hostToBytes,
  packAddress,
  type SocketAddress,
  unpackAddress,
} from "./socket-addresses.ts";

type RawAddressInfo = [number, number, number, number, Buffer, string | undefined];

const c = nativeCalls<{
  socket(family: number, type: number, protocol: number): number;
  socketpair(family: number, type: number, protocol: number): Result<[number, number]>;
  bind(fd: number, address: Uint8Array): number;
  connect(fd: number, address: Uint8Array): number;
  listen(fd: number, backlog: number): number;
  accept(fd: number, flags: number): Result<[number, Buffer]>;
  shutdown(fd: number, how: number): number;
  getsockname(fd: number): Result<Buffer>;
  getpeername(fd: number): Result<Buffer>;
  recvfrom(fd: number, bytes: Uint8Array, flags: number): Result<[number, Buffer]>;
  sendto(fd: number, bytes: Uint8Array, flags: number, address: Uint8Array | undefined): number;
  getsockopt(fd: number, level: number, option: number): Result<Buffer>;
  setsockopt(fd: number, level: number, option: number, value: Uint8Array): number;
  inetPton(family: number, spelling: string): Result<Buffer | undefined>;
  inetNtop(host: Uint8Array): Result<string>;
  getaddrinfo(host: string | undefined, service: string | undefined, ...hintsAndSignal: number[]): number;
  gaiStrerror(code: number): string;
}>();

export const SOL_SOCKET = 1;
export const SO_ERROR = 4;
export const SO_LINGER = 13;
export const SO_RCVTIMEO = 20;
export const SO_SNDTIMEO = 21;
export const MSG_OOB = 0x1;
export const MSG_DONTWAIT = 0x40;
export const MSG_NOSIGNAL = 0x4000;

export function socket(family: number, type: number, protocol: number): number {
  return checked(c.socket(family, type, protocol));
}

export function socketpair(family: number, type: number, protocol: number): [number, number] {
  return checked(c.socketpair(family, type, protocol));
}

export function bind(fd: number, address: SocketAddress): void {
  checked(c.bind(fd, packAddress(address)));
}

export function connect(fd: number, address: SocketAddress): void {
  checked(c.connect(fd, packAddress(address)));
}

export function listen(fd: number, backlog: number): void {
  checked(c.listen(fd, backlog));
}

export function accept(fd: number, flags = 0): { fd: number; peer: SocketAddress } {
  const [connection, peer] = checked(c.accept(fd, flags));
  return { fd: connection, peer: unpackAddress(peer) };
}

export function shutdown(fd: number, how: number): void {
  checked(c.shutdown(fd, how));
}

export function getsockname(fd: number): SocketAddress {
  return unpackAddress(checked(c.getsockname(fd)));
}

export function getpeername(fd: number): SocketAddress {
  return unpackAddress(checked(c.getpeername(fd)));
}

/** The sender's family is AF_UNSPEC where the protocol does not name one. */
export function recvfrom(fd: number, bytes: Uint8Array, flags = 0): { count: number; sender: SocketAddress } {
  const [count, sender] = checked(c.recvfrom(fd, bytes, flags));
  return { count, sender: unpackAddress(sender) };
}

export function sendto(fd: number, bytes: Uint8Array, flags = 0, address?: SocketAddress): number {
  return checked(c.sendto(fd, bytes, flags, address && packAddress(address)));
}

export function getsockopt(fd: number, level: number, option: number): Buffer {
  return checked(c.getsockopt(fd, level, option));
}

export function setsockopt(fd: number, level: number, option: number, value: Uint8Array): void {
  checked(c.setsockopt(fd, level, option, value));
}

/** Undefined if `spelling` is not an address of that family. */
export function parseHost(family: number, spelling: string): bigint | undefined {
  const bytes = checked<Buffer | undefined>(c.inetPton(family, spelling));
  return bytes && hostFromBytes(bytes);
}

export function formatHost(family: number, host: bigint): string {
  return checked(c.inetNtop(hostToBytes(host, family)));
}

export interface AddressHints {
  flags: number;
  family: number;
  type: number;
  protocol: number;
}

export interface AddressInfo extends AddressHints {
  address: SocketAddress;
  canonicalName: string | undefined;
}

/** Gives the entries, or the EAI_ code of the failure. */
export function getaddrinfo(
  host: string | undefined,
  service: string | undefined,
  hints: AddressHints,
): SlowStart<AddressInfo[] | number> {
  const { flags, family, type, protocol } = hints;
  return (signal) =>
    new SlowCall(c.getaddrinfo(host, service, flags, family, type, protocol, signal), foundAddresses);
}

function foundAddresses([code, entries]: [number, RawAddressInfo[]]): AddressInfo[] | number {
  if (code !== 0) return code;
  return entries.map(([flags, family, type, protocol, address, canonicalName]) => {
    return { flags, family, type, protocol, address: unpackAddress(address), canonicalName };
  });
}

export function gaiStrerror(code: number): string {
  return c.gaiStrerror(code);
}
