// Shared libraries and raw memory. Nothing here can check an address.
import { nativeCalls } from "./addon.ts";
import { checked, type Result } from "./errno.ts";

const c = nativeCalls<{
  dlopen(file: string | undefined, lazy: boolean, global: boolean): Result<bigint | string>;
  dlsym(handle: bigint, name: string): Result<bigint | string>;
  addressOfBytes(bytes: Uint8Array): bigint;
  memoryAt(address: bigint, size: number): Result<ArrayBuffer>;
  strlen(address: bigint): number;
  flushStreams(): number;
}>();

/** A handle, or the reason that there is none. Without `file`, it is the running program's. */
export function dlopen(file: string | undefined, lazy: boolean, global: boolean): bigint | string {
  return checked(c.dlopen(file, lazy, global));
}

/** An address, or the reason that there is none. */
export function dlsym(handle: bigint, name: string): bigint | string {
  return checked(c.dlsym(handle, name));
}

/** From this call on, the bytes do not move. */
export function addressOfBytes(bytes: Uint8Array): bigint {
  return c.addressOfBytes(bytes);
}

/** The memory itself, not a copy. */
export function memoryAt(address: bigint, size: number): ArrayBuffer {
  return checked(c.memoryAt(address, size));
}

export function strlen(address: bigint): number {
  return c.strlen(address);
}

/** Writes out what C code has left in stdio's buffers, which `_exit` would drop. */
export function flushStreams(): void {
  c.flushStreams();
}
