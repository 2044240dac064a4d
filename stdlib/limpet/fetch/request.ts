/** What is to be sent, made from a call's options or from a redirect. */
import manifest from "../../../package.json" with { type: "json" };
import { encodeText } from "../../../posix/text.ts";
import { masked } from "../../../shell/api/ports.ts";
import { Secret } from "../../../shell/api/values.ts";
import type { Options } from "./options.ts";
import { shownUrl, withoutSecrets } from "./showing.ts";
import { encodeFields, hasBody, type Upload } from "./uploads.ts";
import { HttpError } from "../http/failures.ts";
import { type Header, TOKEN } from "../http/heads.ts";
import { parseProxy, proxyFromEnvironment } from "../http/proxies.ts";
import type { Route } from "../http/routes.ts";
import { defaultTrust } from "../http/trust.ts";
import { credentialsIn, hostOf, percentEncode, portOf } from "../http/urls.ts";

export interface Request {
  readonly method: string;
  readonly url: URL;
  /** All but those that the URL, the route and the upload decide. */
  readonly headers: readonly Header[];
  readonly upload?: Upload;
  /** False once a redirect has led to another origin. */
  readonly atFirstOrigin: boolean;
}

/** Any other header may be a credential, such as X-Api-Key, and so does not follow a redirect to another origin. */
const HARMLESS =
  /^(accept(-\w+)?|user-agent|range|if-[\w-]+|cache-control|content-(type|encoding|language))$/i;

function parseUrl(text: string, base?: URL): URL {
  // The parser would drop some of these in silence, and would turn a stray byte into U+FFFD.
  if (/[\0-\x1f\x7f]/.test(text))
    throw new HttpError("the URL holds a line break or another control character");
  const encoded = percentEncode(text, /[\udc80-\udcff]+/gu);
  if (base === undefined && !/^https?:\/\/[^/]/i.test(text))
    throw new HttpError("a URL must start with http:// or https:// and a host");
  let url: URL;
  try {
    url = new URL(encoded, base);
  } catch {
    throw new HttpError(
      base ? `the redirect is to an invalid URL: ${shownUrl(text)}` : "the URL is not valid",
    );
  }
  if (!/^https?:$/.test(url.protocol)) throw new HttpError(`the redirect is not to HTTP: ${shownUrl(url)}`);
  url.hash = "";
  return url;
}

function authorization(url: URL, options: Options): string | undefined {
  const { bearer, "basic-auth": basic } = options;
  if (bearer !== undefined && basic !== undefined)
    throw new HttpError("give #:bearer or #:basic-auth, not both");
  if (bearer !== undefined) return `Bearer ${bearer}`;
  const encoded = basic === undefined ? credentialsIn(url) : encodeText(basic).toString("base64");
  if (encoded === undefined) return undefined;
  const plain = Buffer.from(encoded, "base64").toString();
  // The encoded form of a secret is a secret too.
  return `Basic ${masked(plain) === plain ? encoded : new Secret(encoded).text}`;
}

/** The value is not shown, since it may be a credential. */
function checkedHeader(name: string, value: string): Header {
  if (!TOKEN.test(name)) throw new HttpError(`${JSON.stringify(name)} is not a valid name for a header`);
  if (/[\r\n\0]/.test(value)) throw new HttpError(`the header ${name} holds a line break or a NUL`);
  return [name, value];
}

export function methodFor(options: Options): string {
  const posts = hasBody(options);
  return options.method?.toUpperCase() ?? (posts ? "POST" : "GET");
}

/** It has no upload yet. `defaults` are headers that the script's own replace. */
export function firstRequest(address: string, options: Options, defaults: Record<string, string>): Request {
  const method = methodFor(options);
  if (!TOKEN.test(method)) throw new HttpError(`${JSON.stringify(method)} is not a valid method`);
  const url = parseUrl(address);
  if (options.query?.length) url.search += (url.search === "" ? "" : "&") + encodeFields(options.query);
  const own = options.headers ?? [];
  const named = new Set(own.map(([name]) => name.toLowerCase()));
  const usual = Object.entries({
    "User-Agent": `limpet/${manifest.version}`,
    Accept: "*/*",
    // A part of a compressed body could not be decoded.
    "Accept-Encoding": named.has("range") ? "identity" : "gzip",
    Authorization: authorization(url, options),
    ...defaults,
  }).filter(([name]) => !named.has(name.toLowerCase()));
  const headers = [...usual, ...own].flatMap(([name, value]) =>
    value === undefined ? [] : [checkedHeader(name, value)],
  );
  return { method, url, headers, atFirstOrigin: true };
}

export function redirected(request: Request, status: number, location: string): Request {
  const url = parseUrl(location, request.url);
  const becomesGet = status === 303 ? request.method !== "HEAD" : status < 303 && request.method === "POST";
  const upload = becomesGet ? undefined : request.upload;
  let { headers, atFirstOrigin } = request;
  if (upload?.repeatable === false)
    throw new HttpError(`the body is a stream, and cannot be sent again to ${shownUrl(url)}`);
  if (becomesGet) headers = headers.filter(([name]) => !/^content-/i.test(name));
  if (url.origin !== request.url.origin) {
    const sent = upload?.text?.() ?? "";
    if (withoutSecrets(sent) !== sent)
      throw new HttpError(`the body holds a secret, which cannot follow the redirect to ${shownUrl(url)}`);
    headers = headers.filter(([name, value]) => HARMLESS.test(name) && masked(value) === value);
    atFirstOrigin = false;
  }
  return { method: becomesGet ? "GET" : request.method, url, headers, upload, atFirstOrigin };
}

export function routeFor({ url, atFirstOrigin }: Request, options: Options): Route {
  const { certificate, key, "ca-file": file, proxy: setting } = options;
  if (key !== undefined && certificate === undefined) throw new HttpError("#:key needs #:certificate");
  const unixSocket = atFirstOrigin ? options["unix-socket"] : undefined;
  const isDirect = unixSocket !== undefined || setting === false;
  const proxy = isDirect
    ? undefined
    : setting === undefined
      ? proxyFromEnvironment(url)
      : parseProxy(setting);
  const route = { host: hostOf(url), port: portOf(url), proxy, unixSocket };
  if (url.protocol === "http:") return route;
  const trust =
    options["verify-certificate?"] === false
      ? undefined
      : file === undefined
        ? defaultTrust()
        : { files: [file] };
  const identity =
    certificate !== undefined && atFirstOrigin
      ? { certificate, key: key ?? certificate, password: options["key-password"] ?? "" }
      : undefined;
  return { ...route, tls: { trust, identity } };
}

/** The request's first line and headers, as they are sent by `route`. */
export function headText({ method, url, headers, upload }: Request, { proxy, tls }: Route): string {
  const viaProxy = proxy !== undefined && tls === undefined;
  const credentials = viaProxy ? credentialsIn(proxy) : undefined;
  const length = upload ? upload.length : /^(POST|PUT|PATCH)$/.test(method) ? 0 : undefined;
  // How the body is framed is not the script's to say, and a proxy's password must not go on to the server.
  const own = headers.filter(
    ([name]) =>
      !/^(content-length|transfer-encoding)$/i.test(name) &&
      (viaProxy || !/^proxy-authorization$/i.test(name)),
  );
  const implied = Object.entries({
    Host: url.host,
    "Proxy-Authorization": credentials && `Basic ${credentials}`,
    "Content-Type": upload?.type,
    "Content-Length": length,
    "Transfer-Encoding": upload && length === undefined ? "chunked" : undefined,
  }).filter(
    ([name, value]) =>
      value !== undefined && !own.some(([other]) => other.toLowerCase() === name.toLowerCase()),
  );
  const lines = [...implied, ...own].map(([name, value]) => `${name}: ${value}\r\n`);
  return `${method} ${viaProxy ? url.origin : ""}${url.pathname}${url.search} HTTP/1.1\r\n${lines.join("")}\r\n`;
}
