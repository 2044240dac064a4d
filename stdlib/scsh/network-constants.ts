/** scsh's names for the numbers of the socket interface. */
import { constant } from "../../posix/constants.ts";
import { Library } from "../../shell/api/primitives.ts";

export const library = new Library();

/** A value is the system's name for it, or Linux's number where the addon does not list one. */
// prettier-ignore
const GROUPS: Record<string, Record<string, string | number>> = {
  "address-family": { unspecified: "AF_UNSPEC", unix: "AF_UNIX", internet: "AF_INET" },
  "protocol-family": { unspecified: "PF_UNSPEC", unix: "PF_UNIX", internet: "PF_INET" },
  "socket-type": { stream: "SOCK_STREAM", datagram: "SOCK_DGRAM", raw: "SOCK_RAW" },
  "internet-address": { any: "INADDR_ANY", loopback: "INADDR_LOOPBACK", broadcast: "INADDR_BROADCAST" },
  shutdown: { receives: 0, sends: 1, "sends+receives": 2 },
  herror: { "host-not-found": 1, "try-again": 2, "no-recovery": 3, "no-data": 4, "no-address": 4 },
  message: { "out-of-band": "MSG_OOB", peek: "MSG_PEEK", "dont-route": "MSG_DONTROUTE" },
  level: { socket: "SOL_SOCKET" },
  socket: {
    debug: "SO_DEBUG", "reuse-address": "SO_REUSEADDR", "keep-alive": "SO_KEEPALIVE", "dont-route": "SO_DONTROUTE",
    broadcast: "SO_BROADCAST", linger: "SO_LINGER", "oob-inline": "SO_OOBINLINE", "send-buffer": "SO_SNDBUF",
    "receive-buffer": "SO_RCVBUF", error: "SO_ERROR", type: "SO_TYPE", "no-check": "SO_NO_CHECK",
    priority: "SO_PRIORITY",
  },
  ip: { "type-of-service": 1, "time-to-live": "IP_TTL", "include-header": 3, options: 4 },
  tcp: { "no-delay": "TCP_NODELAY", "max-segment": "TCP_MAXSEG" },
};

for (const [group, members] of Object.entries(GROUPS)) {
  for (const [name, value] of Object.entries(members)) {
    library.lazyConstant(`${group}/${name}`, () => (typeof value === "string" ? constant(value) : value));
  }
}
