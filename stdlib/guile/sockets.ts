/** Making sockets, connecting them, and sending messages. */
import { O_CLOEXEC } from "../../posix/descriptors.ts";
import { AF_INET, AF_UNIX } from "../../posix/socket-addresses.ts";
import * as sockets from "../../posix/sockets.ts";
import { filePort, type FilePort, portOnDescriptor, withSpareDescriptor } from "../../shell/api/ports.ts";
import {
  any,
  bytevector,
  index,
  int,
  integerIn,
  Library,
  optional,
  outOfRange,
  rest,
  wrongType,
} from "../../shell/api/primitives.ts";
import { intern, Pair, type Value } from "../../shell/api/values.ts";
import { addressFrom, addressValue } from "./internal/socket-addresses.ts";
import * as waits from "./internal/socket-waits.ts";
import { defineConstants } from "./internal/system-data.ts";

export const library = new Library();

defineConstants(
  library,
  `PF_UNSPEC PF_UNIX PF_INET PF_INET6 SOCK_STREAM SOCK_DGRAM SOCK_RAW SOCK_RDM SOCK_SEQPACKET SOCK_CLOEXEC
  SOCK_NONBLOCK MSG_OOB MSG_PEEK MSG_DONTROUTE MSG_DONTWAIT`,
);

const SOCK_CLOEXEC = O_CLOEXEC;

/** `fd` is close-on-exec. If that was the script's wish, in `flags`, it stays so even once its number is known. */
function socketPort(fd: number, flags: number): FilePort {
  const port = portOnDescriptor(fd, "r+0", intern("socket"));
  if (flags & SOCK_CLOEXEC) port.device.hidden = false;
  return port;
}

library.define(
  "socket family type protocol",
  [int, int, int],
  "Return an unbuffered port on a new socket, such as (socket PF_INET SOCK_STREAM 0).",
  (family, type, protocol) =>
    socketPort(
      withSpareDescriptor(() => sockets.socket(family, type | SOCK_CLOEXEC, protocol)),
      type,
    ),
);

library.define(
  "socketpair family type protocol",
  [int, int, int],
  "Return a pair of sockets that are connected to each other.",
  (family, type, protocol) => {
    const [one, other] = withSpareDescriptor(() => sockets.socketpair(family, type | SOCK_CLOEXEC, protocol));
    return new Pair(socketPort(one, type), socketPort(other, type));
  },
);

library.define(
  "bind socket address",
  [filePort, rest(any)],
  "Give SOCKET its ADDRESS: a socket address, or the arguments of make-socket-address.",
  (port, address) => sockets.bind(port.device.fd, addressFrom(address, 2)),
);

library.define(
  "connect socket address",
  [filePort, rest(any)],
  "Connect SOCKET to ADDRESS, given as for bind. Return #f if it is non-blocking and not connected yet.",
  (port, address) => waits.connect(port, addressFrom(address, 2)),
);

library.define(
  "listen socket backlog",
  [filePort, int],
  "Have SOCKET take connections, with up to BACKLOG of them waiting.",
  (port, backlog) => sockets.listen(port.device.fd, backlog),
);

library.define(
  "accept socket flags",
  [filePort, optional(int, 0)],
  "Return a pair of the next connection to SOCKET and the caller's address; #f if non-blocking and none waits.",
  (port, flags) => {
    const caller = waits.accept(port, flags | SOCK_CLOEXEC);
    return caller !== undefined && new Pair(socketPort(caller.fd, flags), addressValue(caller.peer));
  },
);

library.define(
  "shutdown socket how",
  [filePort, integerIn(0, 2)],
  "Stop SOCKET from receiving if HOW is 0, from sending if it is 1, and from both if it is 2.",
  (port, how) => {
    if (how !== 0) port.flush();
    sockets.shutdown(port.device.fd, how);
  },
);

library.define("getsockname socket", [filePort], "Return the address of SOCKET.", (port) =>
  addressValue(sockets.getsockname(port.device.fd)),
);

library.define("getpeername socket", [filePort], "Return the address that SOCKET is connected to.", (port) =>
  addressValue(sockets.getpeername(port.device.fd)),
);

library.define(
  "recv! socket buffer flags",
  [filePort, bytevector, optional(int, 0)],
  "Receive into the bytevector BUFFER, and return the number of bytes.",
  (port, bytes, flags) => waits.receive(port, bytes, flags).count,
);

library.define(
  "recvfrom! socket buffer flags start end",
  [filePort, bytevector, optional(int, 0), optional(index, 0), optional(index)],
  "Receive into BUFFER from START up to END. Return a pair of the number of bytes and the sender's address.",
  (port, bytes, flags, start, end = bytes.length) => {
    if (start > bytes.length) throw outOfRange(start, 4);
    if (end < start || end > bytes.length) throw outOfRange(end, 5);
    const { count, sender } = waits.receive(port, bytes.subarray(start, end), flags);
    return new Pair(count, addressValue(sender));
  },
);

library.define(
  "send socket message flags",
  [filePort, bytevector, optional(int, 0)],
  "Send the bytevector MESSAGE, and return the number of bytes sent.",
  (port, bytes, flags) => waits.send(port, bytes, flags),
);

/** How many of `args` are the address, which flags may follow. An IPv6 one takes its optional fields first. */
function addressLength(args: Value[]): number {
  return Array.isArray(args[0]) ? 1 : args[0] === AF_UNIX ? 2 : args[0] === AF_INET ? 3 : 5;
}

library.define(
  "sendto socket message address",
  [filePort, bytevector, rest(any)],
  "Send MESSAGE to ADDRESS, given as for bind and perhaps followed by flags. Return the number of bytes sent.",
  (port, bytes, args) => {
    const [flags = 0, surplus] = args.splice(addressLength(args));
    if (surplus !== undefined) throw wrongType(surplus);
    return waits.send(port, bytes, int(flags, 0), addressFrom(args, 3));
  },
);
