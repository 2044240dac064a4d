/** What a descriptor of a script stands for, and writing to it. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { EAGAIN, Errno } from "../../../posix/errno.ts";
import { POLLIN, POLLOUT } from "../../../posix/poll.ts";
import { SIGPIPE } from "../../../posix/signals.ts";
import { decodeText, encodeText } from "../../../posix/text.ts";
import { readNow, writeNow } from "../../../posix/transfer.ts";
import { collectInterrupts } from "../../runtime/control/interrupts.ts";
import { runAsyncs } from "../../runtime/control/machine.ts";
import { LineError, SubshellExit } from "../errors.ts";
import { joinBytes } from "../grammar/escapes.ts";
import { blockUntil, type Watcher, watchers } from "../../system/blocking.ts";
import { waitForReader } from "../../system/files/stalls.ts";
import { holdPipe, release } from "../../system/processes/held-descriptors.ts";
import { setSignalAction, signalAction } from "../../system/signals.ts";

/** The most that a substitution may give. V8's strings end at about twice this. */
export const LONGEST_TEXT = 1 << 28;
const PIPE_SIZE = 65536;
const HEAD_START_MS = 50;

/** One of the process's real descriptors. One that the shell opened is closed when its last user lets go. */
export class Channel {
  /** The kind of file, once it has been asked for. */
  type: number | undefined = undefined;
  private forgivesUntil = 0;
  private forgiven = 0;
  private users = 0;

  constructor(
    public fd: number,
    public owned: boolean,
  ) {}

  get inUse(): boolean {
    return this.users > 0;
  }

  /** The real descriptor, for a program or a system call. */
  descriptor(): number {
    return this.fd;
  }

  write(text: string | Uint8Array): void {
    const bytes = typeof text === "string" ? encodeText(text) : text;
    // The engine's own writes would act on SIGPIPE at once, where a subshell without a process must have its say.
    for (let done = 0; done < bytes.length;) {
      const count = writeNow(this.fd, bytes, done, bytes.length);
      const entry = { fd: this.fd, events: POLLOUT, revents: 0 };
      if (count !== undefined) done += count;
      else if (!waitForReader(() => entry.revents !== 0, entry)) throw new Errno(EAGAIN);
    }
  }

  /**
   * For a moment, has a write dropped if the pipe's reader has gone. In bash's `f | head -n 1`, a quick `f` has finished
   * before `head` can leave. Here `f` starts later, and would otherwise die of SIGPIPE where scripts do not expect it.
   */
  giveHeadStart(): void {
    this.forgivesUntil = monotonicMilliseconds() + HEAD_START_MS;
  }

  /** Whether a write of this size, which has failed with EPIPE, may pass for one that came before the reader left. */
  forgives(size: number): boolean {
    return monotonicMilliseconds() < this.forgivesUntil && (this.forgiven += size) <= PIPE_SIZE;
  }

  retain(): void {
    this.users++;
  }

  drop(): void {
    if (--this.users === 0 && this.owned) release(this.fd);
  }
}

/** Acts on the SIGPIPE that came with a failed write. In a subshell without a process, it ends only the subshell. */
export function breakPipe(inSubshell: boolean): void {
  if (!inSubshell || signalAction(SIGPIPE).handler === "ignore") return runAsyncs();
  discardPipeSignal();
  throw new SubshellExit(128 + SIGPIPE);
}

export function discardPipeSignal(): void {
  const action = setSignalAction(SIGPIPE, { handler: "ignore", flags: 0 });
  collectInterrupts();
  setSignalAction(SIGPIPE, action);
}

let scratch: Buffer | undefined;

/** The output of a substitution. Builtins add to its text, and it gets a pipe only if a program is to write to it. */
export class Capture extends Channel {
  private text = "";
  private pipe: Watcher | undefined = undefined;
  private chunks: Buffer[] = [];
  private size = 0;
  private inChild = false;

  constructor() {
    super(-1, false);
  }

  override descriptor(): number {
    if (this.fd >= 0) return this.fd;
    const [readEnd, writeEnd] = holdPipe();
    watchers.add((this.pipe = { fd: readEnd, events: POLLIN, revents: 0, serve: () => void this.receive() }));
    return (this.fd = writeEnd);
  }

  override write(text: string | Uint8Array): void {
    if (this.inChild) return super.write(text);
    if (this.pipe !== undefined) this.catchUp();
    this.count(text.length);
    this.text += typeof text === "string" ? text : decodeText(text);
  }

  /** For a forked copy of the shell, which writes to the pipe as a program would. */
  leaveToParent(): void {
    this.inChild = true;
    if (this.pipe !== undefined) release(this.pipe.fd);
  }

  /** Waits for all the writers to close the pipe, and gives what was written. */
  finish(): string {
    if (this.pipe !== undefined) {
      release(this.fd);
      this.catchUp();
      if (this.pipe !== undefined) blockUntil(() => this.pipe === undefined);
      this.catchUp();
    }
    return joinBytes(this.text);
  }

  close(): void {
    if (this.pipe === undefined) return;
    watchers.delete(this.pipe);
    release(this.pipe.fd);
    release(this.fd);
    this.pipe = undefined;
  }

  private catchUp(): void {
    while (this.pipe !== undefined && this.receive());
    if (this.chunks.length > 0) this.text += decodeText(Buffer.concat(this.chunks.splice(0)));
  }

  private receive(): boolean {
    const count = readNow(this.pipe!.fd, (scratch ??= Buffer.allocUnsafeSlow(PIPE_SIZE)), 0, PIPE_SIZE);
    if (count === 0) {
      watchers.delete(this.pipe!);
      release(this.pipe!.fd);
      this.pipe = undefined;
    }
    if (!count) return false;
    this.count(count);
    this.chunks.push(Buffer.from(scratch.subarray(0, count)));
    return true;
  }

  private count(size: number): void {
    if ((this.size += size) <= LONGEST_TEXT) return;
    this.close();
    throw new LineError(`command substitution: more than ${LONGEST_TEXT >> 20} MiB of output`);
  }
}
