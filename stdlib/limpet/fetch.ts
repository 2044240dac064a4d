/** HTTP requests. The transport, which the (web ...) modules share, is in http/. */
import { encodeText } from "../../posix/text.ts";
import { MemoryDevice, openInputString, Port, setEncodingByName, TextCursor } from "../../shell/api/ports.ts";
import {
  any,
  findPart,
  Library,
  named,
  orFalse,
  satisfying,
  text,
  truth,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import { rehearsed } from "../../shell/api/system.ts";
import { intern, type RecordInstance, Str, Sym, type Value } from "../../shell/api/values.ts";
import { fetchReply, wholeResponse } from "./fetch/call.ts";
import { save } from "./fetch/download.ts";
import { OPTION_TYPES, OPTION_WORDS, type Options, optionsFrom } from "./fetch/options.ts";
import { shownUrl } from "./fetch/showing.ts";
import { charsetIn, errorType, headersOf, responseType, textOf } from "./fetch/values.ts";
import { closeWhenDropped } from "./http/dropped-ports.ts";
import { headerValue } from "./http/heads.ts";
import { JsonParser } from "./json/parser.ts";

export const library = new Library();

const response = satisfying((value): value is RecordInstance => responseType.has(value), "fetch response");

const fetchError: Type<RecordInstance> = (value, position) => {
  const found = findPart(value, errorType);
  if (found === undefined) throw wrongType(value, position, "fetch error");
  return found;
};

const name: Type<string> = (value, position) =>
  (value instanceof Sym ? value.name : text(value, position)).toLowerCase();

const digest: Type<string> = (value, position) => {
  if (value instanceof Str && /^[\da-f]{64}$/i.test(value.text)) return value.text.toLowerCase();
  throw wrongType(value, position, "64 hexadecimal digits");
};

function defineFetcher(
  heading: string,
  documentation: string,
  body: (url: string, options: Options) => Value | string,
) {
  library.define(`${heading} ${OPTION_WORDS}`, [text, ...OPTION_TYPES], documentation, (url, ...options) =>
    body(url, optionsFrom(options)),
  );
}

defineFetcher(
  "fetch url",
  "Send an HTTP request to URL, follow its redirects, and return the response. The METHOD is GET, or POST if there " +
    "is a body: JSON, a FORM, FILES to upload, or a BODY that is a string, a bytevector or a port. HEADERS, QUERY, " +
    "FORM and FILES are association lists. A status of 400 or more raises, unless OK lists the statuses to accept " +
    "or is #t. TIMEOUT is in seconds, for the whole call.",
  (url, options) => wholeResponse(fetchReply(url, options)),
);

defineFetcher("fetch/string url", "As `fetch', but return the body as a string.", (url, options) =>
  textOf(wholeResponse(fetchReply(url, options))),
);

defineFetcher(
  "fetch/bytevector url",
  "As `fetch', but return the body as a bytevector.",
  (url, options) => wholeResponse(fetchReply(url, options)).f3,
);

defineFetcher(
  "fetch/json url",
  "As `fetch', but return the JSON value that the body holds, or null if the status is 204, No Content.",
  (url, options) => {
    const reply = fetchReply(url, options, { headers: { Accept: "application/json" } });
    const port = openInputString(textOf(wholeResponse(reply)));
    if (reply.status === 204) return intern("null");
    port.filename = new Str(shownUrl(reply.request.url));
    return new JsonParser(new TextCursor(port)).readWhole();
  },
);

defineFetcher(
  "fetch/port url",
  "As `fetch', but return a port that reads the body as it arrives. A body that is cut short raises where it is read.",
  (url, options) => {
    const { request, headers, body } = fetchReply(url, options);
    const port = new Port(body ?? new MemoryDevice("fetch", encodeText("")), true, false);
    port.filename = new Str(shownUrl(request.url));
    setEncodingByName(port, charsetIn(headers) ?? "UTF-8");
    return body === undefined ? port : closeWhenDropped(port);
  },
);

library.define(
  `fetch/file url path sha256 progress? ${OPTION_WORDS}`,
  [text, text, named(orFalse(digest)), named(truth, true), ...OPTION_TYPES],
  "As `fetch', but save the body as the file PATH. The file is replaced only when the whole body has come, and has " +
    "the digest SHA256 if that is given. A terminal shows the progress, unless PROGRESS? is #f.",
  (url, path, sha256, showsProgress, ...options) => {
    if (rehearsed(["fetch/file", shownUrl(url), path], [path])) return;
    const manner = { headers: { "Accept-Encoding": "identity" }, keepsArchives: true };
    const { request, body } = fetchReply(url, optionsFrom(options), manner);
    if (body !== undefined) save(body, request, { path, sha256, showsProgress });
  },
);

const accessors = library.computing;

accessors.define("fetch-response? x", [any], "Return #t if X is what `fetch' returns.", (x) =>
  responseType.has(x),
);

accessors.define(
  "fetch-status response",
  [response],
  "Return the status of RESPONSE, such as 200.",
  ({ f0 }) => f0,
);

accessors.define(
  "fetch-url response",
  [response],
  "Return the URL that RESPONSE came from, after any redirects.",
  ({ f1 }) => f1,
);

accessors.define(
  "fetch-headers response",
  [response],
  "Return the headers of RESPONSE in order, as an association list of strings whose names are in lower case.",
  ({ f2 }) => f2,
);

accessors.define(
  "fetch-header response name",
  [response, name],
  "Return the header NAME of RESPONSE, whatever its case, or #f. The values of a repeated one are joined by commas.",
  (record, wanted) => headerValue(headersOf(record), wanted) ?? false,
);

accessors.define(
  "fetch-link response relation",
  [response, name],
  'Return the whole URL that the Link header of RESPONSE gives for RELATION, such as "next", or #f.',
  (record, relation) => {
    const base = (record.f1 as Str).text;
    const links = (headerValue(headersOf(record), "link") ?? "").matchAll(/<([^>]*)>((?:"[^"]*"|[^,"])*)/g);
    for (const [, target, parameters] of links) {
      const [, quoted, bare] = /;\s*rel\s*=\s*(?:"([^"]*)"|([^\s;]*))/i.exec(parameters) ?? [];
      if ((quoted ?? bare)?.toLowerCase().split(/\s+/).includes(relation))
        return URL.canParse(target, base) ? new URL(target, base).href : target;
    }
    return false;
  },
);

accessors.define(
  "fetch-body response",
  [response],
  "Return the body of RESPONSE as a string, decoded by its charset or else as UTF-8.",
  textOf,
);

accessors.define(
  "fetch-body/bytevector response",
  [response],
  "Return the body of RESPONSE as a bytevector.",
  ({ f3 }) => f3,
);

accessors.define(
  "fetch-error? x",
  [any],
  "Return #t if X is the exception of a request that failed.",
  (x) => findPart(x, errorType) !== undefined,
);

accessors.define(
  "fetch-error-status error",
  [fetchError],
  "Return the status that ERROR was raised for, or #f if it had another cause.",
  ({ f1 }) => f1 !== false && (f1 as RecordInstance).f0,
);

accessors.define(
  "fetch-error-response error",
  [fetchError],
  "Return the response whose status ERROR was raised for, with up to 1 MiB of its body, or #f.",
  ({ f1 }) => f1,
);

accessors.define(
  "fetch-error-url error",
  [fetchError],
  "Return the URL of the request that failed, with any password or secret masked.",
  ({ f0 }) => f0,
);
