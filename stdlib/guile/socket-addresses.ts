/** Making, spelling and looking up the addresses of sockets. */
import { AF_INET, AF_INET6, AF_UNSPEC } from "../../posix/socket-addresses.ts";
import { formatHost, gaiStrerror, getaddrinfo, parseHost } from "../../posix/sockets.ts";
import { fromBigInt } from "../../shell/api/numbers.ts";
import {
  any,
  int,
  integerIn,
  Library,
  miscError,
  optional,
  orFalse,
  outOfRange,
  rest,
  SchemeError,
  text,
  toValue,
  type Type,
} from "../../shell/api/primitives.ts";
import { awaitSlowCall } from "../../shell/api/system.ts";
import { arrayToList } from "../../shell/api/values.ts";
import { addressFrom, addressValue, ipv4Host, ipv6Host } from "./internal/socket-addresses.ts";
import { defineAccessor, defineAccessors, defineConstants } from "./internal/system-data.ts";

export const library = new Library();

defineConstants(
  library,
  `AF_UNSPEC AF_UNIX AF_INET AF_INET6 INADDR_ANY INADDR_BROADCAST INADDR_LOOPBACK INADDR_NONE AI_ADDRCONFIG
  AI_ALL AI_CANONNAME AI_NUMERICHOST AI_NUMERICSERV AI_PASSIVE AI_V4MAPPED EAI_ADDRFAMILY EAI_AGAIN
  EAI_BADFLAGS EAI_FAIL EAI_FAMILY EAI_MEMORY EAI_NODATA EAI_NONAME EAI_OVERFLOW EAI_SERVICE EAI_SOCKTYPE
  EAI_SYSTEM EAI_ALLDONE EAI_CANCELED EAI_IDN_ENCODE EAI_INPROGRESS EAI_INTR EAI_NOTCANCELED`,
);

library.constant("IN6ADDR_ANY", 0);
library.constant("IN6ADDR_LOOPBACK", 1);

library.define(
  "make-socket-address family fields",
  [int, rest(any)],
  "Return an address: AF_UNIX and a path, AF_INET with a host and port, or AF_INET6 with a flow and scope too.",
  (family, fields) => addressValue(addressFrom([family, ...fields], 1)),
);

defineAccessors(library, "sockaddr", {
  fam: "the family of a socket address",
  addr: "the host of an Internet address, as an integer",
  port: "the port number of an Internet address",
  flowinfo: "the flow label of an IPv6 address",
  scopeid: "the scope of an IPv6 address",
});

defineAccessor(library, "sockaddr", "path", 1, "the file name of a Unix address");

const internetFamily: Type<number> = (value, position) => {
  const family = int(value, position);
  if (family !== AF_INET && family !== AF_INET6) throw outOfRange(value, position);
  return family;
};

library.define(
  "inet-pton family spelling",
  [internetFamily, text],
  'Return the integer for the SPELLING of an AF_INET or AF_INET6 host, such as "127.0.0.1".',
  (family, spelling) => {
    const host = parseHost(family, spelling);
    if (host === undefined) throw miscError("Bad address");
    return fromBigInt(host);
  },
);

library.define(
  "inet-ntop family host",
  [internetFamily, any],
  "Return the usual spelling of HOST, the integer of an AF_INET or AF_INET6 host.",
  (family, host) => formatHost(family, (family === AF_INET ? ipv4Host : ipv6Host)(host, 2)),
);

const word = integerIn(0, 0xffffffff);

/** The number of hosts in the network of class A, B or C that `host` belongs to. */
function networkSize(host: number): number {
  return host < 0x80000000 ? 1 << 24 : host < 0xc0000000 ? 1 << 16 : 1 << 8;
}

library.define("inet-netof host", [word], "Return the network part of an IPv4 HOST, by its class.", (host) =>
  Math.floor(host / networkSize(host)),
);

library.define(
  "inet-lnaof host",
  [word],
  "Return the local part of an IPv4 HOST, by its class.",
  (host) => host % networkSize(host),
);

library.define(
  "inet-makeaddr network local",
  [word, word],
  "Return the IPv4 host that has these NETWORK and LOCAL parts.",
  (network, local) => {
    if (network >= 1 << 24) return (network | local) >>> 0;
    const size = network < 1 << 7 ? 1 << 24 : network < 1 << 16 ? 1 << 16 : 1 << 8;
    return network * size + (local % size);
  },
);

library.define(
  "getaddrinfo host service flags family type protocol",
  [
    orFalse(text),
    optional(orFalse(text)),
    optional(int, 0),
    optional(int, AF_UNSPEC),
    optional(int, 0),
    optional(int, 0),
  ],
  "Return the addresses of SERVICE on HOST, for the addrinfo: procedures. Throws getaddrinfo-error.",
  (host, service, flags, family, type, protocol) => {
    const found = awaitSlowCall(getaddrinfo(host, service, { flags, family, type, protocol }));
    if (typeof found === "number") throw new SchemeError("getaddrinfo-error", [found]);
    return arrayToList(
      found.map((e) => [
        e.flags,
        e.family,
        e.type,
        e.protocol,
        addressValue(e.address),
        toValue(e.canonicalName ?? false),
      ]),
    );
  },
);

defineAccessors(library, "addrinfo", {
  flags: "the AI_ flags of a result of getaddrinfo",
  fam: "the family of a result of getaddrinfo",
  socktype: "the socket type of a result of getaddrinfo",
  protocol: "the protocol of a result of getaddrinfo",
  addr: "the socket address of a result of getaddrinfo",
  canonname: "the host's canonical name in a result of getaddrinfo, if AI_CANONNAME asked for it",
});

library.define(
  "gai-strerror code",
  [int],
  "Return the message for the CODE of a getaddrinfo-error.",
  gaiStrerror,
);
