import { nativeCalls } from "./addon.ts";

const c = nativeCalls<{ checksum(bytes: Uint8Array): string }>();

export const CHECKSUM_LENGTH = 16;

/** Hexadecimal digits. Node's own digests take several milliseconds to load. */
export function checksum(bytes: Uint8Array): string {
  return c.checksum(bytes);
}
