/** The options of sockets. */
import { constant } from "../../posix/constants.ts";
import { AF_INET, hostToBytes } from "../../posix/socket-addresses.ts";
import {
  getsockopt,
  setsockopt,
  SO_LINGER,
  SO_RCVTIMEO,
  SO_SNDTIMEO,
  SOL_SOCKET,
} from "../../posix/sockets.ts";
import { filePort } from "../../shell/api/ports.ts";
import { any, index, int, Library, wrongType } from "../../shell/api/primitives.ts";
import { Pair, type Value } from "../../shell/api/values.ts";
import { ipv4Host } from "./internal/socket-addresses.ts";
import { defineConstants } from "./internal/system-data.ts";

export const library = new Library();

defineConstants(
  library,
  `SOL_SOCKET SO_BROADCAST SO_DEBUG SO_DONTROUTE SO_ERROR SO_KEEPALIVE SO_LINGER SO_NO_CHECK SO_OOBINLINE
  SO_PRIORITY SO_RCVBUF SO_RCVTIMEO SO_REUSEADDR SO_REUSEPORT SO_SNDBUF SO_SNDTIMEO SO_TYPE IPPROTO_IP
  IPPROTO_IPV6 IPPROTO_TCP IPPROTO_UDP IP_ADD_MEMBERSHIP IP_DROP_MEMBERSHIP IP_MULTICAST_IF IP_MULTICAST_TTL
  IPV6_V6ONLY TCP_CORK TCP_NODELAY`,
);

type Layout = "int" | "linger" | "time" | "host" | "membership";

function layoutOf(level: number, option: number): Layout {
  if (level === SOL_SOCKET) {
    return option === SO_LINGER
      ? "linger"
      : option === SO_RCVTIMEO || option === SO_SNDTIMEO
        ? "time"
        : "int";
  }
  if (level !== constant("IPPROTO_IP")) return "int";
  if (option === constant("IP_MULTICAST_IF")) return "host";
  const joinsOrLeaves = option === constant("IP_ADD_MEMBERSHIP") || option === constant("IP_DROP_MEMBERSHIP");
  return joinsOrLeaves ? "membership" : "int";
}

function pack(layout: Layout, value: Value): Uint8Array {
  const host = (part: Value) => hostToBytes(ipv4Host(part, 4), AF_INET);
  if (layout === "int") return new Uint8Array(Int32Array.of(int(value, 4)).buffer);
  if (layout === "host") return host(value);
  if (!(value instanceof Pair)) throw wrongType(value, 4);
  const parts = [value.car, value.cdr];
  if (layout === "membership") return Buffer.concat(parts.map(host));
  if (layout === "linger") return new Uint8Array(Int32Array.from(parts, (part) => int(part, 4)).buffer);
  return new Uint8Array(BigInt64Array.from(parts, (part) => BigInt(index(part, 4))).buffer);
}

function unpack(layout: Layout, bytes: Buffer): Value {
  if (layout === "linger") return new Pair(bytes.readInt32LE(0), bytes.readInt32LE(4));
  if (layout === "time") return new Pair(Number(bytes.readBigInt64LE(0)), Number(bytes.readBigInt64LE(8)));
  if (layout === "host") return bytes.readUInt32BE(0);
  return bytes.length === 0 ? 0 : bytes.readIntLE(0, Math.min(bytes.length, 4));
}

library.define(
  "getsockopt socket level option",
  [filePort, int, int],
  "Return the value of an OPTION of SOCKET, such as SO_TYPE at the LEVEL SOL_SOCKET.",
  (port, level, option) => unpack(layoutOf(level, option), getsockopt(port.device.fd, level, option)),
);

library.define(
  "setsockopt socket level option value",
  [filePort, int, int, any],
  "Set an OPTION of SOCKET. VALUE is an integer, or a pair for SO_LINGER, the time limits and memberships.",
  (port, level, option, value) =>
    setsockopt(port.device.fd, level, option, pack(layoutOf(level, option), value)),
);
