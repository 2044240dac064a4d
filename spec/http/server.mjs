// The servers and proxies that the HTTP cases talk to, all on loopback. `start` runs this.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import http from "node:http";
import https from "node:https";
import net from "node:net";
import zlib from "node:zlib";

const tls = { key: readFileSync("server.key"), cert: readFileSync("server.pem") };
const connections = new WeakMap();
const visits = new Map();
let opened = 0;

function visit(name) {
  visits.set(name, (visits.get(name) ?? 0) + 1);
  return visits.get(name);
}

async function bodyOf(request) {
  const pieces = [];
  for await (const piece of request) pieces.push(piece);
  return Buffer.concat(pieces);
}

function pour(response, piece, count) {
  while (count-- > 0)
    if (!response.write(piece)) return response.once("drain", () => pour(response, piece, count));
  response.end();
}

const compressors = {
  gzip: zlib.gzipSync,
  deflate: zlib.deflateSync,
  raw: zlib.deflateRawSync,
  twice: (text) => Buffer.concat([zlib.gzipSync(text), zlib.gzipSync(text)]),
  cut: (text) => zlib.gzipSync(text).subarray(0, -6),
  none: (text) => text,
};

const routes = {
  /** Describes the request. */
  async echo(request, response) {
    const body = await bodyOf(request);
    const { method, url, headers, socket } = request;
    const facts = { method, url, headers, size: body.length, connection: connections.get(socket) };
    facts.body = body.length < 1000 ? body.toString() : createHash("sha256").update(body).digest("hex");
    facts.client = socket.getPeerCertificate?.().subject?.CN ?? false;
    response.end(JSON.stringify(facts));
  },
  /** Describes a form with files, as Node's own parser reads it. */
  async form(request, response) {
    const form = await new Response(await bodyOf(request), { headers: request.headers }).formData();
    response.end(
      JSON.stringify(
        [...form].map(([name, it]) => [name, it.name ? `${it.name} ${it.type} ${it.size}` : it]),
      ),
    );
  },
  /** Sends the bytes that `text` spells in Latin-1, whatever they are. */
  raw: (request, _response, { text }) => request.socket.end(Buffer.from(text, "latin1")),
  status: (_request, response, { code, text }) => response.writeHead(Number(code)).end(text),
  moved: (request, response, { code = 302, to = request.url }) =>
    bodyOf(request).then(() => response.writeHead(Number(code), { location: to }).end("moved")),
  packed: (_request, response, { by, as = by, times = 1 }) =>
    response.setHeader("content-encoding", as).end(compressors[by]("café".repeat(times))),
  zeros: (_request, response, { blocks }) => pour(response, Buffer.alloc(65536), Number(blocks)),
  /** Sends a line of a longer body, and no more. */
  stall: (_request, response) => response.writeHead(200, { "content-length": 100 }).write("first\n"),
  silent() {},
  /** Refuses without reading the body. */
  refuse(request) {
    request.socket.pause();
    request.socket.write("HTTP/1.1 413 Too Large\r\nContent-Length: 2\r\n\r\nno");
  },
  /** Closes the connection, without a word, on the first visit by that name. */
  drop: (request, response, { name }) =>
    bodyOf(request).then(() => (visit(name) === 1 ? request.socket.end() : response.end("again"))),
  /** An API with three pages, the second of which fails twice. */
  items(request, response, { page = "1" }) {
    if (request.headers.authorization !== "Bearer s3cret") return response.writeHead(401).end("who are you?");
    const attempt = visit(`page ${page}`);
    if (page === "2" && attempt < 3)
      return response.writeHead(attempt === 1 ? 503 : 429, { "retry-after": 0 }).end();
    if (page !== "3")
      response.setHeader(
        "link",
        `</items?page=1>; rel="first", </items?page=${Number(page) + 1}>; rel="next"`,
      );
    response.end(
      JSON.stringify([
        { id: page * 50, name: `item ${page}`, owner: page === "2" ? null : { login: "tea" } },
      ]),
    );
  },
};

function serve(request, response) {
  if (!connections.has(request.socket)) connections.set(request.socket, ++opened);
  const { pathname, searchParams } = new URL(request.url, "http://server");
  routes[pathname.split("/")[1]](request, response, Object.fromEntries(searchParams));
}

/** It answers a plain request itself. It makes tunnels only to loopback, and only for the password "p@ss". */
function asProxy(server) {
  return server.on("connect", (request, client) => {
    client.on("error", () => {});
    if (request.headers["proxy-authorization"] !== `Basic ${btoa("me:p@ss")}`)
      return client.end("HTTP/1.1 407 Proxy Authentication Required\r\n\r\n");
    const target = net.connect(Number(request.url.split(":")[1]), "127.0.0.1", () =>
      client.write("HTTP/1.1 200 OK\r\n\r\n"),
    );
    target.on("error", () => client.destroy());
    client.pipe(target).pipe(client);
  });
}

const servers = [
  http.createServer(serve),
  http.createServer(serve),
  https.createServer(tls, serve),
  https.createServer({ ...tls, requestCert: true, ca: readFileSync("client.pem") }, serve),
  asProxy(http.createServer(serve)),
  asProxy(https.createServer(tls, serve)),
];
const urls = [];
for (const server of servers) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  urls.push(`${server instanceof https.Server ? "https" : "http"}://127.0.0.1:${server.address().port}`);
}
await once(http.createServer(serve).listen("socket"), "listening");
console.log(urls.join(" "));
process.stdin.on("end", () => process.exit()).resume();
