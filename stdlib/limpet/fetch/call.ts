/** One call of `fetch`: its redirects are followed, and a status that is not accepted is raised. */
import { rehearsed } from "../../../shell/api/system.ts";
import type { RecordInstance } from "../../../shell/api/values.ts";
import { Body } from "./body.ts";
import { type Exchange, exchange } from "./exchange.ts";
import type { Options } from "./options.ts";
import { firstRequest, methodFor, redirected, type Request, routeFor } from "./request.ts";
import { shownText, shownUrl } from "./showing.ts";
import { uploadFor } from "./uploads.ts";
import { asFetchError, fetchError, makeResponse, type Target, textOf } from "./values.ts";
import { HttpError, TimeLimit } from "../http/failures.ts";
import { type Header, headerValue, headerWords, type ResponseHead } from "../http/heads.ts";

export interface Reply {
  readonly request: Request;
  readonly status: number;
  readonly headers: readonly Header[];
  /** The caller reads it to its end, or closes it. A request that a dry run left out has none. */
  readonly body: Body | undefined;
}

/** What differs between `fetch` and its kin. */
export interface Manner {
  readonly headers?: Record<string, string>;
  /** Whether a file named .gz stays compressed, although its server calls that its Content-Encoding. */
  readonly keepsArchives?: boolean;
}

const REDIRECTS = [301, 302, 303, 307, 308];
const MOST_REDIRECTS = 20;
const LARGEST_ERROR_BODY = 1 << 20;
const LONGEST_EXCERPT = 300;
/** How long the body of an error may take. The status is known by then, and matters more. */
const ERROR_BODY_MS = 5000;

export function fetchReply(address: string, options: Options, manner: Manner = {}): Reply {
  const limit = new TimeLimit(options.timeout);
  let target: Target = { method: methodFor(options), url: address };
  try {
    let request = firstRequest(address, options, manner.headers ?? {});
    target = request;
    if (!/^(GET|HEAD)$/.test(request.method) && rehearsed(["fetch", request.method, shownUrl(request.url)]))
      return { request, status: 204, headers: [], body: undefined };
    request = withUpload(request, options, limit);
    for (let redirects = 0; ; redirects++) {
      const started = exchange(request, routeFor(request, options), limit);
      const location = locationToFollow(started.head, options);
      if (location === undefined) return accepted(request, started, options, manner);
      discard(started);
      if (redirects === (options.redirects ?? MOST_REDIRECTS))
        throw new HttpError(`too many redirects: gave up after ${redirects}`);
      target = request = redirected(request, started.head.status, location);
    }
  } catch (thrown) {
    throw asFetchError(thrown, target);
  }
}

export function wholeResponse({ request, status, headers, body }: Reply): RecordInstance {
  return makeResponse(status, request.url, headers, body?.readAll() ?? new Uint8Array());
}

function withUpload(request: Request, options: Options, limit: TimeLimit): Request {
  const stated = headerValue(request.headers, "content-length");
  if (stated !== undefined && !/^\d{1,15}$/.test(stated))
    throw new HttpError("the Content-Length is not a number");
  const upload = uploadFor(options, limit, stated === undefined ? undefined : Number(stated));
  const length = upload?.length ?? 0;
  if (stated !== undefined && Number(stated) !== length)
    throw new HttpError(`the Content-Length is ${stated}, but the body has ${length} bytes`);
  return { ...request, upload };
}

function locationToFollow({ status, headers }: ResponseHead, { ok, redirects }: Options): string | undefined {
  if (!REDIRECTS.includes(status) || redirects === 0 || (Array.isArray(ok) && ok.includes(status)))
    return undefined;
  return headers.find(([name]) => name === "location")?.[1];
}

/** The connection can be used again if the whole body has come already. It is not worth waiting for. */
function discard({ body, connection, finish }: Exchange): void {
  const bytes = Buffer.allocUnsafe(4096);
  try {
    if (!body.isOver && connection.input.available === 0) connection.input.tryFill(1);
    if (typeof body.framing === "number" || body.framing === "chunked")
      for (let reads = 0; reads < 16 && body.read(bytes, 0, bytes.length) > 0;) reads++;
  } catch (thrown) {
    if (asFetchError(thrown, { method: "", url: "" }) === thrown) throw thrown;
  } finally {
    finish();
  }
}

function accepted(request: Request, started: Exchange, { ok }: Options, manner: Manner): Reply {
  const { status, reason, headers } = started.head;
  const isArchive = manner.keepsArchives && /\.t?gz$/.test(request.url.pathname);
  const body = new Body(started, request, isArchive ? [] : headerWords(headers, "content-encoding"));
  if (ok === true || (ok?.includes(status) ?? status < 400)) return { request, status, headers, body };
  const { connection } = started;
  connection.limit = connection.limit.atMost(ERROR_BODY_MS);
  const response = makeResponse(status, request.url, headers, body.readAll(LARGEST_ERROR_BODY, true));
  // Secrets are masked before the text is cut, or a part of one could show.
  const text = shownText(textOf(response));
  const excerpt = text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}...` : text;
  throw fetchError(request, `${status} ${reason}`.trim() + (excerpt && `: ${excerpt}`), response);
}
