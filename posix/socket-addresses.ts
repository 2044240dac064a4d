// Socket addresses, and the little-endian Linux structures that carry them.
import { EAFNOSUPPORT, EINVAL, ENAMETOOLONG, Errno } from "./errno.ts";
import { decodeText, encodeText } from "./text.ts";

export const AF_UNSPEC = 0;
export const AF_UNIX = 1;
export const AF_INET = 2;
export const AF_INET6 = 10;

const PATH_CAPACITY = 108;

/** Hosts are plain integers. A Unix path is empty for no name, and starts with a NUL for an abstract one. */
export type SocketAddress =
  | { family: typeof AF_UNSPEC }
  | { family: typeof AF_UNIX; path: string }
  | { family: typeof AF_INET; host: bigint; port: number }
  | { family: typeof AF_INET6; host: bigint; port: number; flow: number; scope: number };

export function hostToBytes(host: bigint, family: number): Buffer {
  return Buffer.from(host.toString(16).padStart(family === AF_INET ? 8 : 32, "0"), "hex");
}

export function hostFromBytes(bytes: Buffer): bigint {
  return BigInt(`0x${bytes.toString("hex")}`);
}

export function packAddress(address: SocketAddress): Buffer {
  if (address.family === AF_UNIX) return packPath(address.path);
  const bytes = Buffer.alloc(address.family === AF_INET6 ? 28 : 16);
  bytes.writeUInt16LE(address.family, 0);
  if (address.family === AF_UNSPEC) return bytes;
  bytes.writeUInt16BE(address.port, 2);
  bytes.set(hostToBytes(address.host, address.family), address.family === AF_INET ? 4 : 8);
  if (address.family === AF_INET6) {
    bytes.writeUInt32BE(address.flow, 4);
    bytes.writeUInt32LE(address.scope, 24);
  }
  return bytes;
}

function packPath(path: string): Buffer {
  if (path[0] !== "\0" && path.includes("\0")) throw new Errno(EINVAL);
  const name = encodeText(path);
  if (name.length > PATH_CAPACITY) throw new Errno(ENAMETOOLONG);
  return Buffer.concat([Uint8Array.of(AF_UNIX, 0), name]);
}

export function unpackAddress(bytes: Buffer): SocketAddress {
  const family = bytes.length < 2 ? AF_UNSPEC : bytes.readUInt16LE(0);
  switch (family) {
    case AF_UNSPEC:
      return { family };
    case AF_UNIX: {
      const name = decodeText(bytes, 2);
      return { family, path: name[0] === "\0" ? name : name.split("\0")[0] };
    }
    case AF_INET:
      return { family, host: hostFromBytes(bytes.subarray(4, 8)), port: bytes.readUInt16BE(2) };
    case AF_INET6:
      return {
        family,
        host: hostFromBytes(bytes.subarray(8, 24)),
        port: bytes.readUInt16BE(2),
        flow: bytes.readUInt32BE(4),
        scope: bytes.readUInt32LE(24),
      };
    default:
      throw new Errno(EAFNOSUPPORT);
  }
}
