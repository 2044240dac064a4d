/** Choosing a proxy by the environment's variables. */
import { getenv } from "../../../posix/environment.ts";
import { AF_INET } from "../../../posix/socket-addresses.ts";
import { numericAddress } from "./dialing.ts";
import { HttpError } from "./failures.ts";
import { hostOf, portOf } from "./urls.ts";

/** Under CGI, a client can set HTTP_PROXY by sending a header named Proxy. */
function variable(name: string): string | undefined {
  const isForgeable = name === "http_proxy" && getenv("REQUEST_METHOD") !== undefined;
  return (getenv(name) ?? (isForgeable ? undefined : getenv(name.toUpperCase()))) || undefined;
}

export function proxyFromEnvironment(url: URL): URL | undefined {
  const setting = variable(`${url.protocol.slice(0, -1)}_proxy`) ?? variable("all_proxy");
  return setting === undefined || isExempt(hostOf(url), portOf(url)) ? undefined : parseProxy(setting);
}

/** The setting is not shown in an error, since it may hold a password. */
export function parseProxy(setting: string): URL {
  const text = setting.includes("://") ? setting : `http://${setting}`;
  if (!URL.canParse(text)) throw new HttpError("the proxy's address is not a valid URL");
  const proxy = new URL(text);
  if (/^https?:$/.test(proxy.protocol)) return proxy;
  throw new HttpError(`a proxy must be http or https, not ${proxy.protocol.slice(0, -1)}`);
}

/** Whether no_proxy names the host: by itself, by a domain or by a network, and perhaps with a port. */
export function isExempt(host: string, port: number): boolean {
  const entries =
    variable("no_proxy")
      ?.toLowerCase()
      .match(/[^\s,]+/g) ?? [];
  return entries.some((entry) => {
    const [, name = entry, onlyPort] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
    if (onlyPort !== undefined && Number(onlyPort) !== port) return false;
    return name === "*" || covers(name.replace(/[[\]]/g, ""), host);
  });
}

function covers(pattern: string, host: string): boolean {
  const address = numericAddress(host);
  if (address === undefined)
    return `.${host.replace(/\.$/, "")}`.endsWith(`.${pattern.replace(/^\*?\.|\.$/g, "")}`);
  const width = address.family === AF_INET ? 32 : 128;
  const [base, prefix = String(width)] = pattern.split("/");
  const network = numericAddress(base);
  if (network?.family !== address.family || !/^\d+$/.test(prefix) || Number(prefix) > width) return false;
  const hostBits = BigInt(width - Number(prefix));
  return network.host >> hostBits === address.host >> hostBits;
}
