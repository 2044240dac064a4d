/** Where the body of a message ends: after a known length, with its last chunk, or with the connection. */
import { type InputBuffer, NOT_READY } from "../../../shell/api/ports.ts";
import { HttpError } from "./failures.ts";
import { type Header, headerValue, headerWords } from "./heads.ts";

export type Framing = number | "chunked" | "until-close";

const LONGEST_LINE = 8192;
const MOST_TRAILERS = 100;
const LF = 10;

export function framingOf(headers: readonly Header[]): Framing {
  const codings = headerWords(headers, "transfer-encoding").filter((coding) => coding !== "identity");
  if (codings.length > 0) {
    if (codings.join() === "chunked") return "chunked";
    throw new HttpError(`the transfer encoding ${codings.join(", ")} is not supported`);
  }
  const stated = headerValue(headers, "content-length");
  if (stated === undefined) return "until-close";
  const [length, other] = new Set(stated.split(",").map((item) => item.trim()));
  if (other === undefined && /^\d{1,15}$/.test(length)) return Number(length);
  throw new HttpError(`the Content-Length is not valid: ${JSON.stringify(stated)}`);
}

/** The bytes of one body, taken from a buffer without waiting. It never reads past the body's end. */
export class BodyReader {
  received = 0;
  private expecting: "data" | "chunk size" | "chunk end" | "trailer" | "nothing";
  /** Of the body or of the current chunk. */
  private left = 0;
  private trailers = 0;

  /** `bare` chunks, as Guile's chunked ports have them, have no trailer and may stop after any chunk. */
  constructor(
    private readonly input: InputBuffer,
    readonly framing: Framing,
    private readonly bare = false,
  ) {
    if (framing !== "chunked") this.left = framing === "until-close" ? Infinity : framing;
    this.expecting = framing === "chunked" ? "chunk size" : framing === 0 ? "nothing" : "data";
  }

  get isOver(): boolean {
    return this.expecting === "nothing";
  }

  /** Gives the count, 0 at the end of the body, or NOT_READY. */
  read(bytes: Buffer, start: number, end: number): number {
    const { input } = this;
    while (!this.isOver) {
      if (this.expecting === "data" && input.available > 0) return this.deliver(bytes, start, end);
      if (this.expecting !== "data" && this.takeLine()) continue;
      if (input.ended) this.endOfInput();
      else if (!input.tryFill(Math.max(1, Math.min(this.left, end - start)))) return NOT_READY;
    }
    return 0;
  }

  private deliver(bytes: Buffer, start: number, end: number): number {
    const count = Math.min(this.input.available, this.left, end - start);
    bytes.set(this.input.take(count), start);
    this.received += count;
    this.left -= count;
    if (this.left === 0) this.expecting = this.framing === "chunked" ? "chunk end" : "nothing";
    return count;
  }

  private takeLine(): boolean {
    const { input } = this;
    const size = input.bytes.subarray(input.start, input.end).indexOf(LF) + 1;
    if ((size || input.available) > LONGEST_LINE)
      throw new HttpError("a line of the chunked body is too long");
    if (size === 0) return false;
    const line = input.take(size).toString("latin1").trim();
    if (this.expecting === "trailer") {
      if (line === "") this.expecting = "nothing";
      else if (++this.trailers > MOST_TRAILERS) throw new HttpError("the body has too many trailers");
    } else if (this.expecting === "chunk end") {
      if (line !== "") throw new HttpError("a chunk of the body is longer than its stated size");
      this.expecting = "chunk size";
    } else {
      const digits = /^0*([\da-f]{1,13})[ \t]*(;|$)/i.exec(line);
      if (digits === null)
        throw new HttpError(`the size of a chunk is not valid: ${JSON.stringify(line.slice(0, 40))}`);
      this.left = parseInt(digits[1], 16);
      this.expecting = this.left > 0 ? "data" : this.bare ? "nothing" : "trailer";
    }
    return true;
  }

  private endOfInput(): void {
    const { framing, received } = this;
    const mayEnd =
      framing === "until-close" || this.expecting === "trailer" || (this.bare && this.expecting !== "data");
    if (!mayEnd) {
      const whole = framing === "chunked" ? "bytes, before its last chunk" : `of ${framing} bytes`;
      throw new HttpError(`the body was cut short after ${received} ${whole}`);
    }
    this.expecting = "nothing";
  }
}
