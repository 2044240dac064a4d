/** The first line and the headers of a message. */
import { decodeText } from "../../../posix/text.ts";
import type { InputBuffer } from "../../../shell/api/ports.ts";
import { HttpError } from "./failures.ts";

export type Header = readonly [name: string, value: string];

export interface Head {
  readonly line: string;
  /** The names are in lower case. */
  readonly headers: readonly Header[];
}

export interface ResponseHead extends Head {
  readonly isOld: boolean;
  readonly status: number;
  readonly reason: string;
}

export const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

const LARGEST_RESPONSE_HEAD = 1 << 20;
const LF = 10;
const CR = 13;

/** The size of the head that `input` starts with, with its blank line, or 0 if it is not all there yet. */
export function sizeOfHead(input: InputBuffer): number {
  while (input.available > 0 && [CR, LF].includes(input.bytes[input.start])) input.start++;
  const bytes = input.bytes.subarray(input.start, input.end);
  for (let at = 0; (at = bytes.indexOf(LF, at) + 1) > 0;) {
    if (bytes[at] === LF) return at + 1;
    if (bytes[at] === CR && bytes[at + 1] === LF) return at + 2;
  }
  return 0;
}

/** A line that is no header is an error if the parse is `strict`, and is otherwise passed over. */
export function parseHead(bytes: Uint8Array, strict: boolean): Head {
  const [line, ...fields] = decodeText(bytes)
    .replace(/\r?\n[ \t]+/g, " ")
    .split(/\r?\n/);
  const headers: Header[] = [];
  for (const field of fields.slice(0, -2)) {
    const name = field.slice(0, Math.max(0, field.indexOf(":")));
    if (strict && (!TOKEN.test(name) || /[\r\0]/.test(field))) throw new HttpError("a header is malformed");
    if (name !== "") headers.push([name.trim().toLowerCase(), field.slice(name.length + 1).trim()]);
  }
  return { line, headers };
}

/** Takes the head of the final response from `input`, if it is all there. Interim responses are dropped. */
export function takeResponseHead(input: InputBuffer): ResponseHead | undefined {
  for (;;) {
    const size = sizeOfHead(input);
    const start = input.bytes.toString("latin1", input.start, Math.min(input.end, input.start + 40));
    if (!"HTTP/".startsWith(start.slice(0, 5))) throw notHttp(start);
    if ((size || input.available) > LARGEST_RESPONSE_HEAD)
      throw new HttpError("the response's headers are larger than 1 MiB");
    if (size === 0) return undefined;
    const head = parseHead(input.take(size), false);
    const parts = /^HTTP\/1\.(\d) +([1-9]\d\d)(?: (.*))?$/s.exec(head.line);
    if (parts === null) throw notHttp(start);
    const status = Number(parts[2]);
    if (status >= 200 || status === 101)
      return { ...head, isOld: parts[1] === "0", status, reason: parts[3] ?? "" };
  }
}

/** Gives undefined if the connection ends before a response begins. */
export function awaitResponseHead(input: InputBuffer): ResponseHead | undefined {
  for (;;) {
    const head = takeResponseHead(input);
    if (head !== undefined) return head;
    if (input.fill()) continue;
    if (input.available === 0) return undefined;
    throw new HttpError("the connection closed in the middle of the response's headers");
  }
}

function notHttp(start: string): HttpError {
  return new HttpError(`the answer is not HTTP: it starts with ${JSON.stringify(start)}`);
}

/** The values of all the headers of that name, joined by commas. */
export function headerValue(headers: readonly Header[], name: string): string | undefined {
  const values = headers.filter((header) => header[0].toLowerCase() === name).map((header) => header[1]);
  return values.length === 0 ? undefined : values.join(", ");
}

/** The items of a header that holds a list of words, in lower case. */
export function headerWords(headers: readonly Header[], name: string): string[] {
  return (headerValue(headers, name) ?? "").toLowerCase().match(/[^\s,]+/g) ?? [];
}
