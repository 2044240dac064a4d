/** The host, network, protocol and service databases. */
import { type Database, findHost, HostFailure, type Key } from "../../posix/databases.ts";
import { Library, optional, StandardError, text } from "../../shell/api/primitives.ts";
import { awaitSlowCall } from "../../shell/api/system.ts";
import { list, type Value } from "../../shell/api/values.ts";
import { defineTraversal, entry, key } from "./internal/databases.ts";
import { defineAccessors, structure } from "./internal/system-data.ts";

export const library = new Library();

/** By h_errno, from 1. */
const HOST_ERROR_KEYS = ["host-not-found", "try-again", "no-recovery", "no-data"];

function host(wanted?: Key): Value {
  try {
    return wanted === undefined ? entry("host") : structure(awaitSlowCall(findHost(wanted)));
  } catch (thrown) {
    if (!(thrown instanceof HostFailure)) throw thrown;
    throw new StandardError(
      HOST_ERROR_KEYS[thrown.code - 1] ?? "misc-error",
      "gethost",
      thrown.reason,
      false,
    );
  }
}

function finder(database: Database, who: string): (wanted?: Key, protocol?: string) => Value {
  return (wanted, protocol) => {
    const found = entry(database, wanted, protocol);
    if (found || wanted === undefined) return found;
    throw new StandardError("system-error", who, `no such ${database} ~A`, [wanted], list(0));
  };
}

for (const [name, database, number, find] of [
  ["host", "host", "addr", host],
  ["net", "network", "addr", finder("network", "getnet")],
  ["proto", "protocol", "number", finder("protocol", "getproto")],
] as const) {
  const about = `Return the entry of the ${database} with this`;
  library.define(`get${name} key`, [optional(key)], `${about} name or number, or else the next.`, (k) =>
    find(k),
  );
  library.define(`get${name}byname name`, [key], `${about} NAME.`, (k) => find(k));
  library.define(`get${name}by${number} number`, [key], `${about} NUMBER.`, (k) => find(k));
  defineTraversal(library, name, database);
}

const service = finder("service", "getserv");

library.define(
  "getserv key protocol",
  [optional(key), optional(text)],
  'Return the entry of the service with this name or port on PROTOCOL, such as "tcp", or else the next.',
  service,
);
library.define("getservbyname name protocol", [key, text], "Return the entry of the service NAME.", service);
library.define(
  "getservbyport port protocol",
  [key, text],
  "Return the entry of the service at PORT.",
  service,
);
defineTraversal(library, "serv", "service");

defineAccessors(library, "hostent", {
  name: "a host's official name",
  aliases: "a host's other names",
  addrtype: "the family of a host's addresses",
  length: "the bytes in each of a host's addresses",
  "addr-list": "a host's addresses, as integers",
});

defineAccessors(library, "netent", {
  name: "a network's official name",
  aliases: "a network's other names",
  addrtype: "the family of a network's number",
  net: "a network's number",
});

defineAccessors(library, "protoent", {
  name: "a protocol's official name",
  aliases: "a protocol's other names",
  proto: "a protocol's number",
});

defineAccessors(library, "servent", {
  name: "a service's official name",
  aliases: "a service's other names",
  port: "a service's port number",
  proto: "the name of a service's protocol",
});
