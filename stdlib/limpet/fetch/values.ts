/** Responses and errors as Scheme values. They are records, so that a parallel call can return or raise them. */
import { Errno, strerror } from "../../../posix/errno.ts";
import { gaiStrerror } from "../../../posix/sockets.ts";
import { TlsError } from "../../../posix/tls.ts";
import { decodeBytes, encodingByMark, findCodec, type Port, utf8 } from "../../../shell/api/ports.ts";
import {
  compound,
  makeExceptionType,
  part,
  partsOf,
  RaisedError,
  standardType,
} from "../../../shell/api/primitives.ts";
import { timeoutError } from "../../../shell/api/system.ts";
import {
  arrayToList,
  intern,
  list,
  listToArray,
  Pair,
  type RecordInstance,
  RecordType,
  recordTypes,
  Str,
  UNSPECIFIED,
  type Value,
} from "../../../shell/api/values.ts";
import { CannotConnect, HostNotFound, HttpError, TimeLimit } from "../http/failures.ts";
import { type Header, headerValue } from "../http/heads.ts";
import { shownText, shownUrl } from "./showing.ts";

/** A parallel call may have been the first to fetch, and then the type came home with its result. */
function sharedType(name: string, make: () => RecordType): RecordType {
  return recordTypes.findLast((type) => type.name === intern(name)) ?? make();
}

const RESPONSE_FIELDS = ["status", "url", "headers", "bytes"].map(intern);

export const responseType = sharedType(
  "<limpet-fetch-response>",
  () =>
    new RecordType(
      intern("<limpet-fetch-response>"),
      RESPONSE_FIELDS,
      RESPONSE_FIELDS.map(() => false),
    ),
);

responseType.printer = (_depth, _count, response, port) => {
  const { f0: status, f1: url } = response as RecordInstance;
  (port as Port).writeString(`#<fetch-response ${status as number} ${shownUrl((url as Str).text)}>`);
  return UNSPECIFIED;
};

export const errorType = sharedType("&limpet-fetch-error", () =>
  makeExceptionType(
    intern("&limpet-fetch-error"),
    standardType("&external-error"),
    ["url", "response"].map(intern),
  ),
);

export function makeResponse(
  status: number,
  url: URL,
  headers: readonly Header[],
  bytes: Uint8Array,
): RecordInstance {
  const pairs = headers.map(([name, value]) => new Pair(new Str(name), new Str(value)));
  const address = url.origin + url.pathname + url.search;
  return responseType.make([status, new Str(address), arrayToList(pairs), bytes]);
}

export function headersOf(response: RecordInstance): Header[] {
  return (listToArray(response.f2) as Pair[]).map(({ car, cdr }) => [(car as Str).text, (cdr as Str).text]);
}

/** The charset that the headers name, if it is one that can be decoded. */
export function charsetIn(headers: readonly Header[]): string | undefined {
  const name = /;\s*charset\s*=\s*["']?([\w.:-]+)/i.exec(headerValue(headers, "content-type") ?? "")?.[1];
  // Text that is labelled ASCII and is not is most often UTF-8.
  return name !== undefined && !/ascii/i.test(name) && findCodec(name) !== undefined ? name : undefined;
}

/** A byte-order mark overrules the headers, as in a browser. Without either, the text is UTF-8. */
export function textOf(response: RecordInstance): string {
  const bytes = response.f3 as Uint8Array;
  const name = encodingByMark(bytes) ?? charsetIn(headersOf(response));
  const codec = name === undefined ? utf8 : findCodec(name)!;
  return decodeBytes(bytes, codec, codec === utf8 ? "preserve" : "substitute").replace(/^\ufeff/, "");
}

export interface Target {
  readonly method: string;
  readonly url: URL | string;
}

/** `extra` are further parts of the exception. */
export function fetchError(
  { method, url }: Target,
  cause: string,
  response?: RecordInstance,
  extra: Value[] = [],
): RaisedError {
  const text = new Str(`${shownText(method)} ${shownUrl(url)}: ${shownText(cause)}`);
  const data = response === undefined ? false : list(response.f0);
  return new RaisedError(
    compound([
      errorType.make([new Str(shownUrl(url)), response ?? false]),
      part("&message", text),
      part("&irritants", list()),
      part("&report", text),
      part(
        "&exception-with-kind-and-args",
        intern("fetch-error"),
        list(false, new Str("~A"), list(text), data),
      ),
      ...extra,
    ]),
  );
}

/** Turns what the transport throws into a fetch error, and leaves anything else as it is. */
export function asFetchError(thrown: unknown, target: Target): unknown {
  if (thrown instanceof TimeLimit) {
    const parts = partsOf(timeoutError(thrown.ms, undefined).exception);
    const marks = parts.filter((each, i) => i === 0 || standardType("&exit-status").has(each));
    return fetchError(
      target,
      `timed out after ${Number((thrown.ms / 1000).toPrecision(10))} s`,
      undefined,
      marks,
    );
  }
  const cause = causeOf(thrown);
  return cause === undefined ? thrown : fetchError(target, cause);
}

function causeOf(thrown: unknown): string | undefined {
  if (thrown instanceof HttpError || thrown instanceof TlsError) return thrown.message;
  if (thrown instanceof HostNotFound)
    return `cannot find the host ${thrown.host}: ${gaiStrerror(thrown.code)}`;
  if (thrown instanceof CannotConnect) return `cannot connect to ${thrown.place}: ${strerror(thrown.errno)}`;
  return thrown instanceof Errno && thrown.path === undefined ? strerror(thrown.errno) : undefined;
}
