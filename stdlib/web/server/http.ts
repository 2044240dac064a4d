/** The primitives under the HTTP server. A client is known to Scheme by its port. */
import { anyPort, filePort } from "../../../shell/api/ports.ts";
import {
  bytevector,
  index,
  instanceOf,
  int,
  Library,
  orFalse,
  text,
  truth,
} from "../../../shell/api/primitives.ts";
import { Values } from "../../../shell/api/values.ts";
import { duration } from "../../limpet/process/command-values.ts";
import { asGuileError } from "../internal/errors.ts";
import { Server } from "../internal/listener.ts";

export const library = new Library();

const server = instanceOf(Server, "HTTP server");

library.define(
  "%make-server socket header-size body-size timeout certificate key",
  [filePort, index, index, duration, orFalse(text), orFalse(text)],
  "Return a server that takes the connections to SOCKET, with those limits, and with TLS if there is a CERTIFICATE.",
  (socket, headSize, bodySize, patienceMs, certificate, key) => {
    const identity =
      certificate === undefined ? undefined : { certificate, key: key ?? certificate, password: "" };
    try {
      return new Server(socket, { headSize, bodySize, patienceMs }, identity && { identity });
    } catch (thrown) {
      throw asGuileError(thrown);
    }
  },
);

library.define(
  "%next-request server",
  [server],
  "Wait for a whole request. Return its client's port, from which its head can be read, and its body or #f.",
  (self) => {
    const { port, body } = self.next();
    return new Values([port, body ?? false]);
  },
);

library.define(
  "%wants-close? server port",
  [server, anyPort],
  "Return #t if the client's request said that it is the last.",
  (self, port) => self.clientOn(port)?.wantsClose ?? true,
);

library.define(
  "%respond server port head body last?",
  [server, anyPort, bytevector, bytevector, truth],
  "Start to send a response. What the client does not take at once is sent whenever the script waits.",
  (self, port, head, body, isLast) => self.clientOn(port)?.respond(Buffer.concat([head, body]), isLast),
);

library.define(
  "%refuse server port status",
  [server, anyPort, int],
  "Answer with STATUS alone, and end the connection.",
  (self, port, status) => self.clientOn(port)?.refuse(status),
);

library.define(
  "%close-server server",
  [server],
  "Finish the responses under way, and close every socket.",
  (self) => self.close(),
);
