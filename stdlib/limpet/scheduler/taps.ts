/** Reading a job's output as it comes, in bounded memory however much it writes. */
import { bytesAvailable } from "../../../posix/descriptors.ts";
import { POLLIN } from "../../../posix/poll.ts";
import { decodeText } from "../../../posix/text.ts";
import { readNow } from "../../../posix/transfer.ts";
import { masked } from "../../../shell/api/ports.ts";
import { holdPipe, release, type Watcher, watchers } from "../../../shell/api/system.ts";

const CHUNK_BYTES = 65536;
/** Several times what is shown, so that a secret which the cut divides is far from that. */
const TAIL_BYTES = 32768;
/** A line that reaches this length is logged in parts. */
const LONGEST_LINE = 65536;
const NEWLINE = 10;
const NOTHING: Buffer = Buffer.alloc(0);

let chunk: Buffer | undefined;

/** The end of a stream. */
export class Tail {
  private bytes = NOTHING;

  add(more: Buffer): void {
    this.bytes = Buffer.concat([this.bytes, more]).subarray(-TAIL_BYTES);
  }

  /** Bytes that are not UTF-8 become U+FFFD, since the text is bound for JSON. */
  text(length: number): string {
    const text = masked(decodeText(this.bytes)).slice(-length);
    return Buffer.from(text).toString();
  }
}

export class Tap implements Watcher {
  readonly fd: number;
  readonly childEnd: number;
  readonly events = POLLIN;
  revents = 0;
  hasNews = false;
  private untaken = NOTHING;
  private closed = false;

  constructor(private readonly tails: readonly Tail[]) {
    [this.fd, this.childEnd] = holdPipe();
    watchers.add(this);
  }

  get exhausted(): boolean {
    return this.closed && this.untaken.length === 0;
  }

  /** It reads once, and not again until that has been taken. A job that writes faster than the log must wait. */
  serve(): void {
    watchers.delete(this);
    this.read();
  }

  /** Reads what is in the pipe now, and the end of the stream if that follows. */
  catchUp(): void {
    if (this.closed) return;
    for (let left = bytesAvailable(this.fd); left >= 0 && !this.closed; left -= CHUNK_BYTES) this.read();
    if (!this.closed) this.read();
  }

  close(): void {
    if (this.closed) return;
    this.closed = this.hasNews = true;
    watchers.delete(this);
    release(this.fd);
  }

  takeBytes(): Buffer | undefined {
    const bytes = this.take(this.untaken.length);
    return bytes.length > 0 ? bytes : undefined;
  }

  takeLines(): string[] {
    const { untaken } = this;
    const whole = untaken.lastIndexOf(NEWLINE) + 1;
    const bytes = this.take(this.closed || untaken.length - whole >= LONGEST_LINE ? untaken.length : whole);
    if (bytes.length === 0) return [];
    return decodeText(bytes)
      .replace(/\r?\n$/, "")
      .split(/\r?\n/);
  }

  private take(count: number): Buffer {
    const bytes = this.untaken.subarray(0, count);
    this.untaken = count === this.untaken.length ? NOTHING : this.untaken.subarray(count);
    this.hasNews = false;
    if (!this.closed) watchers.add(this);
    return bytes;
  }

  private read(): void {
    chunk ??= Buffer.allocUnsafeSlow(CHUNK_BYTES);
    const count = readNow(this.fd, chunk, 0, CHUNK_BYTES);
    if (count === 0) return this.close();
    this.hasNews = true;
    if (count === undefined) return;
    const bytes = chunk.subarray(0, count);
    this.untaken = Buffer.concat([this.untaken, bytes]);
    for (const tail of this.tails) tail.add(bytes);
  }
}
