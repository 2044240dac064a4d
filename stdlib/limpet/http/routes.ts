/** Opening a connection to a server: directly, through a proxy or by a Unix socket, and with or without TLS. */
import { type TlsSettings, TlsSession } from "../../../posix/tls.ts";
import { Connection } from "./connection.ts";
import { dialHost, dialPath, numericAddress } from "./dialing.ts";
import { CannotConnect, HttpError, type TimeLimit } from "./failures.ts";
import { awaitResponseHead } from "./heads.ts";
import { contextFor, defaultTrust } from "./trust.ts";
import { credentialsIn, hostOf, portOf } from "./urls.ts";

export interface Route {
  readonly host: string;
  readonly port: number;
  readonly tls?: TlsSettings;
  /** With TLS it is asked for a tunnel. Without, it is sent the requests themselves. */
  readonly proxy?: URL;
  readonly unixSocket?: string;
}

export function openRoute(route: Route, limit: TimeLimit): Connection {
  const { host, tls, proxy } = route;
  const connection = new Connection(dial(route, limit));
  connection.limit = limit;
  try {
    if (proxy?.protocol === "https:") secure(connection, hostOf(proxy), { trust: defaultTrust() });
    if (proxy !== undefined && tls !== undefined) openTunnel(connection, route, proxy);
    if (tls !== undefined) secure(connection, host, tls);
    return connection;
  } catch (thrown) {
    connection.close();
    throw thrown;
  }
}

function dial({ host, port, proxy, unixSocket }: Route, limit: TimeLimit) {
  if (unixSocket !== undefined) return dialPath(unixSocket, limit);
  if (proxy === undefined) return dialHost(host, port, limit);
  try {
    return dialHost(hostOf(proxy), portOf(proxy), limit);
  } catch (thrown) {
    throw thrown instanceof CannotConnect
      ? new CannotConnect(`the proxy ${thrown.place}`, thrown.errno)
      : thrown;
  }
}

/** A certificate names a host without the dot that may end a full name. */
function secure(connection: Connection, host: string, settings: TlsSettings): void {
  const server = { host: host.replace(/\.$/, ""), isAddress: numericAddress(host) !== undefined };
  connection.secure(new TlsSession(contextFor(settings), server));
}

function openTunnel(connection: Connection, { host, port }: Route, proxy: URL): void {
  const target = `${host.includes(":") ? `[${host}]` : host}:${port}`;
  const credentials = credentialsIn(proxy);
  const authorization = credentials === undefined ? "" : `Proxy-Authorization: Basic ${credentials}\r\n`;
  connection.writeAll(Buffer.from(`CONNECT ${target} HTTP/1.1\r\nHost: ${target}\r\n${authorization}\r\n`));
  const head = awaitResponseHead(connection.input);
  if (head === undefined) throw new HttpError(`the proxy ${proxy.host} closed the connection`);
  if (head.status < 200 || head.status > 299)
    throw new HttpError(`the proxy ${proxy.host} refused the connection: ${head.status} ${head.reason}`);
  // Otherwise those bytes would later be read as if they had come through TLS.
  if (connection.input.available > 0)
    throw new HttpError(`the proxy ${proxy.host} sent data before the handshake`);
}
