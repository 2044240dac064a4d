/**
 * JSON-RPC messages on standard input and output. The protocol's own library reads through Node's event loop, which
 * the shell does not run, so only its types are used.
 */
import { waitUntilReady } from "../../system/blocking.ts";
import { readSome, writeAll } from "../../system/files/transfers.ts";

const END_OF_HEADER = "\r\n\r\n";

let pending = Buffer.alloc(0);

/** The text of the next message, or `undefined` at the end of the input. */
export function receive(): string | undefined {
  let cut;
  while ((cut = pending.indexOf(END_OF_HEADER)) < 0) if (!readMore()) return undefined;
  const length = Number(/content-length: *(\d+)/i.exec(pending.toString("latin1", 0, cut))?.[1] ?? 0);
  const start = cut + END_OF_HEADER.length;
  while (pending.length < start + length) if (!readMore()) return undefined;
  const text = pending.toString("utf8", start, start + length);
  pending = pending.subarray(start + length);
  return text;
}

function readMore(): boolean {
  waitUntilReady(0, "read");
  const bytes = readSome(0, Buffer.allocUnsafe(1 << 16));
  pending = Buffer.concat([pending, bytes]);
  return bytes.length > 0;
}

export function hasInput(): boolean {
  return pending.length > 0 || waitUntilReady(0, "read", 0);
}

export function send(message: object): void {
  const body = Buffer.from(JSON.stringify({ jsonrpc: "2.0", ...message }));
  writeAll(1, Buffer.concat([Buffer.from(`Content-Length: ${body.length}${END_OF_HEADER}`), body]));
}

export const ERRORS = {
  parse: -32700,
  invalidRequest: -32600,
  methodNotFound: -32601,
  notInitialized: -32002,
  requestFailed: -32803,
};

/** Thrown to answer a request with an error, which the editor shows. */
export class RequestError extends Error {
  constructor(
    message: string,
    readonly code = ERRORS.requestFailed,
  ) {
    super(message);
  }
}
