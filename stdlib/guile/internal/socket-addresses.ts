/** Socket addresses as Scheme sees them: a vector of the family and that family's fields. */
import {
  AF_INET,
  AF_INET6,
  AF_UNIX,
  AF_UNSPEC,
  type SocketAddress,
} from "../../../posix/socket-addresses.ts";
import { bigIntegerIn, fromBigInt } from "../../../shell/api/numbers.ts";
import { int, integerIn, outOfRange, text, wrongType } from "../../../shell/api/primitives.ts";
import { arrayToList, Str, type Value } from "../../../shell/api/values.ts";

export const ipv4Host = bigIntegerIn(0n, 2n ** 32n - 1n);
export const ipv6Host = bigIntegerIn(0n, 2n ** 128n - 1n);
const portNumber = integerIn(0, 0xffff);
const word = integerIn(0, 0xffffffff);

/** The address in `args`, which start at argument `position`: one vector, or a family and its fields. */
export function addressFrom(args: readonly Value[], position: number): SocketAddress {
  const fields = args.length === 1 && Array.isArray(args[0]) ? args[0] : args;
  if (fields.length < 2) throw wrongType(args[0] ?? arrayToList(args), position);
  const [family, host, port, flow = 0, scope = 0] = fields;
  const expectFields = (least: number, most: number) => {
    if (fields.length <= least || fields.length > most + 1) throw wrongType(arrayToList(fields), position);
  };
  switch (int(family, position)) {
    case AF_UNIX:
      expectFields(1, 1);
      return { family: AF_UNIX, path: host === false ? "" : text(host, position + 1) };
    case AF_INET:
      expectFields(2, 2);
      return { family: AF_INET, host: ipv4Host(host, position), port: portNumber(port, position) };
    case AF_INET6:
      expectFields(2, 4);
      return {
        family: AF_INET6,
        host: ipv6Host(host, position),
        port: portNumber(port, position),
        flow: word(flow, position),
        scope: word(scope, position),
      };
    default:
      throw outOfRange(family);
  }
}

export function addressValue(address: SocketAddress): Value {
  switch (address.family) {
    case AF_UNSPEC:
      return false;
    case AF_UNIX:
      return [AF_UNIX, address.path !== "" && new Str(address.path)];
    case AF_INET:
      return [AF_INET, Number(address.host), address.port];
    case AF_INET6:
      return [AF_INET6, fromBigInt(address.host), address.port, address.flow, address.scope];
  }
}
