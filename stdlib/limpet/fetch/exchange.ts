/** Sending one request, on a kept connection or a new one, and reading the head of its response. */
import { Errno } from "../../../posix/errno.ts";
import { encodeText } from "../../../posix/text.ts";
import { NOT_READY } from "../../../shell/api/ports.ts";
import type { Connection } from "../http/connection.ts";
import { HttpError, type TimeLimit } from "../http/failures.ts";
import { BodyReader, framingOf } from "../http/framing.ts";
import { awaitResponseHead, headerWords, type ResponseHead, takeResponseHead } from "../http/heads.ts";
import { openRoute, type Route } from "../http/routes.ts";
import { keep, keyOf, takeKept } from "./pool.ts";
import { headText, type Request } from "./request.ts";

export interface Exchange {
  readonly head: ResponseHead;
  readonly connection: Connection;
  readonly body: BodyReader;
  /** Keeps the connection if the body was read to its end, and otherwise closes it. Call it once. */
  finish(): void;
}

/** To send one of these twice does no more than to send it once. */
const IDEMPOTENT = /^(GET|HEAD|PUT|DELETE|OPTIONS|TRACE)$/;
/** Pieces smaller than this are joined, so that a short request takes one packet. */
const SMALL = 16384;

export function exchange(request: Request, route: Route, limit: TimeLimit): Exchange {
  const key = keyOf(route);
  const kept = request.upload?.repeatable === false ? undefined : takeKept(key);
  for (let connection = kept; ; connection = undefined) {
    connection ??= openRoute(route, limit);
    connection.limit = limit;
    let started: Exchange | undefined;
    try {
      const transfer = new Transfer(connection);
      const head = transfer.run(piecesOf(request, route));
      if (head !== undefined) return (started = exchangeOn(connection, key, request, head, transfer.isWhole));
      // A server may close an idle connection just as it is used again.
      const mayRepeat = IDEMPOTENT.test(request.method) || !transfer.isWhole || connection.wasClosedFirst;
      if (connection !== kept || !mayRepeat)
        throw transfer.failure ?? new HttpError("the server closed the connection without answering");
    } finally {
      if (started === undefined) connection.close();
    }
  }
}

function exchangeOn(
  connection: Connection,
  key: string,
  request: Request,
  head: ResponseHead,
  sentWhole: boolean,
): Exchange {
  const isEmpty = request.method === "HEAD" || [101, 204, 304].includes(head.status);
  const body = new BodyReader(connection.input, isEmpty ? 0 : framingOf(head.headers));
  const wishes = headerWords([...request.headers, ...head.headers], "connection");
  const mayKeep =
    sentWhole &&
    head.status !== 101 &&
    !wishes.includes("close") &&
    (!head.isOld || wishes.includes("keep-alive"));
  const finish = () => {
    const { input } = connection;
    if (mayKeep && body.isOver && input.available === 0 && !input.ended) keep(key, connection);
    else connection.close();
  };
  return { head, connection, body, finish };
}

function* piecesOf(request: Request, route: Route): Iterable<Buffer> {
  const { upload } = request;
  const chunked = upload !== undefined && upload.length === undefined;
  let held = encodeText(headText(request, route));
  for (const piece of upload?.pieces() ?? []) {
    if (chunked) {
      yield Buffer.concat([
        held,
        Buffer.from(`${piece.length.toString(16)}\r\n`),
        piece,
        Buffer.from("\r\n"),
      ]);
      held = Buffer.alloc(0);
    } else if (held.length + piece.length < SMALL) {
      held = Buffer.concat([held, piece]);
    } else {
      yield held;
      yield Buffer.from(piece.buffer, piece.byteOffset, piece.length);
      held = Buffer.alloc(0);
    }
  }
  yield chunked ? Buffer.from("0\r\n\r\n") : held;
}

/** A server may answer before it has read the whole request, and then stop reading. So this reads while it writes. */
class Transfer {
  isWhole = false;
  /** What broke the connection. */
  failure: Errno | undefined = undefined;
  private head: ResponseHead | undefined = undefined;

  constructor(private readonly connection: Connection) {}

  /** Gives undefined if the connection ended before a response began. */
  run(pieces: Iterable<Buffer>): ResponseHead | undefined {
    const { input } = this.connection;
    this.isWhole = this.sendAll(pieces);
    try {
      return this.head ?? awaitResponseHead(input);
    } catch (thrown) {
      if (!(thrown instanceof Errno) || input.available > 0) throw thrown;
      this.failure ??= thrown;
      return undefined;
    }
  }

  private sendAll(pieces: Iterable<Buffer>): boolean {
    for (const piece of pieces) {
      try {
        if (!this.send(piece)) return false;
      } catch (thrown) {
        if (!(thrown instanceof Errno)) throw thrown;
        this.failure = thrown;
        return false;
      }
    }
    return true;
  }

  /** Gives false if the server has refused the request already. */
  private send(bytes: Buffer): boolean {
    const { connection } = this;
    const { input } = connection;
    for (let sent = 0; sent < bytes.length;) {
      const count = connection.write(bytes, sent, bytes.length);
      if (count !== NOT_READY) {
        sent += count;
      } else if (!input.ended && input.tryFill(1)) {
        this.head ??= takeResponseHead(input);
        if (this.head !== undefined && this.head.status >= 300) return false;
      } else {
        connection.wait(input.ended ? "write" : "either");
      }
    }
    return true;
  }
}
