/** The body of a request: JSON, a form, files, bytes or a port. */
import type * as Crypto from "node:crypto";
import { close, O_RDONLY, SEEK_SET } from "../../../posix/descriptors.ts";
import { Errno, EISDIR } from "../../../posix/errno.ts";
import { type FileStatus, fileType, fstat, S_IFREG, stat } from "../../../posix/files.ts";
import { encodeText } from "../../../posix/text.ts";
import { descriptorOf, openFile, Port, positionOf, seekPort } from "../../../shell/api/ports.ts";
import { miscError, systemError } from "../../../shell/api/primitives.ts";
import { waitUntilReady } from "../../../shell/api/system.ts";
import { openDataFile } from "../data/ports.ts";
import { HttpError, type TimeLimit } from "../http/failures.ts";
import { percentEncode } from "../http/urls.ts";
import { jsonText } from "../json/writer.ts";
import { isDirectory } from "../trees/paths.ts";
import type { Field, Options } from "./options.ts";

export interface Upload {
  readonly type?: string;
  /** Undefined if that is not known until it has been sent. */
  readonly length: number | undefined;
  /** Whether `pieces` can be asked for again, after a redirect or on a new connection. */
  readonly repeatable: boolean;
  /** Whatever text of the script's is in it, in which to look for secrets. */
  readonly text?: () => string;
  /** Each piece is good until the next is asked for. */
  pieces(): Iterable<Uint8Array>;
}

/** Many servers take no chunked request, so a stream that ends within this size is sent with its length. */
const LARGEST_HELD = 1 << 20;
const PIECE = 65536;

/** Servers that check an upload's type mostly look for these. */
const MEDIA_TYPES = new Map(
  Object.entries({
    txt: "text/plain",
    log: "text/plain",
    csv: "text/csv",
    html: "text/html",
    json: "application/json",
    xml: "application/xml",
    pdf: "application/pdf",
    zip: "application/zip",
    gz: "application/gzip",
    png: "image/png",
    jpg: "image/jpeg",
    jpeg: "image/jpeg",
    gif: "image/gif",
    webp: "image/webp",
    svg: "image/svg+xml",
  }),
);

export function encodeFields(fields: readonly Field[]): string {
  return fields.map(([name, value]) => `${percentEncode(name)}=${percentEncode(value)}`).join("&");
}

export function hasBody({ json, form, files, body }: Options): boolean {
  const count = [json, form ?? files, body].filter((option) => option !== undefined).length;
  if (count > 1)
    throw miscError("a request has one body: give only one of #:json, #:body and #:form or #:files");
  return count === 1;
}

/** `statedLength` is the script's own Content-Length, which spares a stream from being sent in chunks. */
export function uploadFor(options: Options, limit: TimeLimit, statedLength?: number): Upload | undefined {
  const { json, form, files, body } = options;
  if (json !== undefined) return heldUpload(encodeText(jsonText(json)), "application/json");
  if (files !== undefined) return multipartUpload(form ?? [], files, limit);
  if (form !== undefined)
    return heldUpload(encodeText(encodeFields(form)), "application/x-www-form-urlencoded");
  return body instanceof Port ? portUpload(body, limit, statedLength) : body && heldUpload(body);
}

function heldUpload(bytes: Uint8Array, type?: string): Upload {
  const text = () => Buffer.from(bytes.subarray(0, LARGEST_HELD)).toString();
  return { type, length: bytes.length, repeatable: true, text, pieces: () => [bytes] };
}

/** Waits for more input, but not past the time limit. Gives false at the end of the file. */
function fill(port: Port, limit: TimeLimit): boolean {
  const fd = descriptorOf(port);
  while (fd !== undefined && !port.input.ended && !port.device.hasInput())
    waitUntilReady(fd, "read", limit.left());
  return port.input.fill(PIECE);
}

function* piecesOf(port: Port, limit: TimeLimit, length = Infinity): Iterable<Uint8Array> {
  const { input } = port;
  let left = length;
  while (left > 0 && (input.available > 0 || fill(port, limit))) {
    const piece = input.take(Math.min(left, input.available));
    left -= piece.length;
    yield piece;
  }
  input.ended = false;
  if (left > 0 && left !== Infinity)
    throw new HttpError(`the data to send ended after ${length - left} of ${length} bytes`);
}

/** The files of /proc and /sys are regular, but their sizes are 0 or a page, whatever they hold. */
function isLargeFile(status: FileStatus): boolean {
  return fileType(status) === S_IFREG && status.size > PIECE;
}

function portUpload(port: Port, limit: TimeLimit, statedLength: number | undefined): Upload {
  const fd = descriptorOf(port);
  if (fd !== undefined && isLargeFile(fstat(fd))) {
    const start = positionOf(port);
    const length = statedLength ?? Math.max(0, fstat(fd).size - start);
    return {
      length,
      repeatable: true,
      pieces: () => (seekPort(port, start, SEEK_SET), piecesOf(port, limit, length)),
    };
  }
  const { input } = port;
  while (input.available <= LARGEST_HELD) {
    if (fill(port, limit)) continue;
    input.ended = false;
    return heldUpload(Buffer.from(input.take(input.available)));
  }
  return { length: statedLength, repeatable: false, pieces: () => piecesOf(port, limit, statedLength) };
}

function* piecesOfFile(path: string, limit: TimeLimit, length?: number): Iterable<Uint8Array> {
  const port = openDataFile(path, "r");
  try {
    yield* piecesOf(port, limit, length);
  } finally {
    port.close();
  }
}

function fileUpload(path: string, limit: TimeLimit): Upload {
  try {
    const status = stat(path);
    if (isDirectory(status)) throw new Errno(EISDIR);
    if (!isLargeFile(status))
      return heldUpload(Buffer.concat(Array.from(piecesOfFile(path, limit), (piece) => Buffer.from(piece))));
    // A file that cannot be read is found out before anything is sent.
    close(openFile(path, O_RDONLY));
    return { length: status.size, repeatable: true, pieces: () => piecesOfFile(path, limit, status.size) };
  } catch (thrown) {
    throw thrown instanceof Errno ? systemError(thrown.errno, path) : thrown;
  }
}

function multipartUpload(fields: readonly Field[], files: readonly Field[], limit: TimeLimit): Upload {
  const boundary = (require("node:crypto") as typeof Crypto).randomBytes(18).toString("hex");
  const literal = (text: string) => heldUpload(encodeText(text));
  const quoted = (name: string) => `"${percentEncode(name, /["\\\r\n]+/g)}"`;
  const opening = (name: string) => `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}`;
  const parts = [
    ...fields.map(([name, value]) => literal(`${opening(name)}\r\n\r\n${value}\r\n`)),
    ...files.flatMap(([name, path]) => {
      const type = MEDIA_TYPES.get(path.split(".").at(-1)!.toLowerCase()) ?? "application/octet-stream";
      const head = `${opening(name)}; filename=${quoted(path.split("/").at(-1)!)}\r\nContent-Type: ${type}\r\n\r\n`;
      return [literal(head), fileUpload(path, limit), literal("\r\n")];
    }),
    literal(`--${boundary}--\r\n`),
  ];
  return {
    type: `multipart/form-data; boundary=${boundary}`,
    length: parts.reduce((sum, part) => sum + part.length!, 0),
    repeatable: true,
    text: () => fields.flat().join("\n"),
    *pieces() {
      for (const part of parts) yield* part.pieces();
    },
  };
}
