/** The connections of (web client), made by the transport that `fetch` uses. */
import { F_GETFL, F_SETFL, fcntl, O_NONBLOCK } from "../../../posix/descriptors.ts";
import { portOnDescriptor } from "../../../shell/api/ports.ts";
import { integerIn, Library, orFalse, text, truth } from "../../../shell/api/primitives.ts";
import { rehearsed } from "../../../shell/api/system.ts";
import { intern } from "../../../shell/api/values.ts";
import { shownUrl } from "../../limpet/fetch/showing.ts";
import type { HeldSocket } from "../../limpet/http/dialing.ts";
import { closeWhenDropped } from "../../limpet/http/dropped-ports.ts";
import { NO_LIMIT } from "../../limpet/http/failures.ts";
import { isExempt, parseProxy } from "../../limpet/http/proxies.ts";
import { openRoute } from "../../limpet/http/routes.ts";
import { defaultTrust, trustInFolder } from "../../limpet/http/trust.ts";
import { credentialsIn } from "../../limpet/http/urls.ts";
import { asGuileError } from "./errors.ts";
import { tlsPort } from "./tls-ports.ts";

export const library = new Library();

const portNumber = integerIn(1, 65535);

library.define(
  "open-connection host port proxy tls? verify? certificates",
  [text, portNumber, orFalse(text), truth, truth, orFalse(text)],
  "Return a port to HOST, or to PROXY. CERTIFICATES is the folder of those to trust, or #f for the usual ones.",
  (host, port, setting, isSecure, verifies, folder) => {
    try {
      const trusted = () => (folder === undefined ? defaultTrust() : trustInFolder(folder));
      const tls = isSecure ? { trust: verifies ? trusted() : undefined } : undefined;
      const proxy = setting === undefined ? undefined : parseProxy(setting);
      const connection = openRoute({ host, port, tls, proxy }, NO_LIMIT);
      if (isSecure || proxy?.protocol === "https:") return closeWhenDropped(tlsPort(connection));
      // A script may use it as any other socket.
      const fd = (connection.socket as HeldSocket).handOver();
      fcntl(fd, F_SETFL, fcntl(fd, F_GETFL) & ~O_NONBLOCK);
      return portOnDescriptor(fd, "r+b", intern("socket"));
    } catch (thrown) {
      throw asGuileError(thrown, host);
    }
  },
);

library.define(
  "exempt-from-proxy? host port",
  [text, portNumber],
  "Return #t if no_proxy names HOST.",
  isExempt,
);

library.define(
  "proxy-credentials proxy",
  [text],
  "Return the user and password in the URL PROXY, as basic authentication sends them, or #f.",
  (setting) => credentialsIn(parseProxy(setting)) ?? false,
);

library.define(
  "request-rehearsed? method url",
  [text, text],
  "Return #t if a dry run leaves this request out, in which case it has been shown.",
  (method, url) => !/^(GET|HEAD)$/.test(method) && rehearsed(["http-request", method, shownUrl(url)]),
);
