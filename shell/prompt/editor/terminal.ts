/** The terminal, while an entry is being read. */
import { bytesAvailable, read, write } from "../../../posix/descriptors.ts";
import { EAGAIN, EIO, isErrno, unlessFailing } from "../../../posix/errno.ts";
import { POLLIN } from "../../../posix/poll.ts";
import { getpid } from "../../../posix/processes.ts";
import { SIGCONT, SIGWINCH } from "../../../posix/signals.ts";
import {
  ECHO,
  tcgetattr,
  TCSANOW,
  tcsetattr,
  type TerminalModes,
  windowSize,
} from "../../../posix/terminals.ts";
import { encodeText } from "../../../posix/text.ts";
import { blockUntil, retrying, waitForAny, waitUntilReady } from "../../system/blocking.ts";
import { atExit } from "../../system/exit.ts";
import { listenFor, stopListening } from "../../system/signals.ts";

const [ISTRIP, INLCR, IGNCR, ICRNL, IXON] = [0o40, 0o100, 0o200, 0o400, 0o2000];
const [ISIG, ICANON, IEXTEN] = [0o1, 0o2, 0o100000];
const [VTIME, VMIN] = [5, 6];
const END_OF_FILE = 4;

/** Those that must be given back if a signal ends the process. */
const taken = new Set<Terminal>();
let guardedProcess: number | undefined;
/** Bytes to be read before the terminal's. A key's macro may go on past an Enter, so they outlive the entry. */
const pending: number[] = [];
/** How many macros have started since the terminal was last read. */
let macros = 0;
const MOST_MACROS = 100;

export class Terminal {
  /** What has happened to the screen since the editor last cleared this. */
  disturbance: "resized" | "continued" | "written" | undefined = undefined;
  private saved: TerminalModes | undefined = undefined;
  private readonly byte = new Uint8Array(1);
  private cursorShape = 0;
  /** Bytes that are known to be there, and so can be read without a poll. */
  private waiting = 0;
  /** How many of the waiting bytes were typed before the terminal was taken. */
  private typedAhead = 0;
  private readonly onResize = () => void (this.disturbance ??= "resized");
  private readonly onContinue = () => void (this.disturbance = "continued");

  constructor(
    private readonly input: number,
    private readonly output: number,
    private readonly bracketsPastes = true,
  ) {}

  /** Has keys delivered one by one, unechoed, until `release`. */
  take(): void {
    if (guardedProcess !== getpid()) {
      guardedProcess = getpid();
      taken.clear();
      atExit(() => taken.forEach((terminal) => terminal.release()));
    }
    taken.add(this);
    listenFor(SIGWINCH, this.onResize);
    listenFor(SIGCONT, this.onContinue);
    unlessFailing(() => {
      this.saved ??= tcgetattr(this.input);
      retrying(() => tcsetattr(this.input, TCSANOW, editingModes(this.saved!)));
      this.typedAhead = this.waiting = bytesAvailable(this.input);
    });
  }

  /** Programs that drive a shell take this for the sign that it is ready, so it comes after the prompt. */
  askForBracketedPastes(): void {
    if (this.bracketsPastes) this.write("\x1b[?2004h");
  }

  get isTaken(): boolean {
    return taken.has(this);
  }

  /** `shape` is as for DECSCUSR, where 0 is the terminal's own. */
  shapeCursor(shape: number): void {
    if (shape !== this.cursorShape) this.write(`\x1b[${shape} q`);
    this.cursorShape = shape;
  }

  release(): void {
    if (!taken.delete(this)) return;
    this.shapeCursor(0);
    stopListening(SIGWINCH, this.onResize);
    stopListening(SIGCONT, this.onContinue);
    // Not after a flush: what has been typed ahead is for the next reader.
    unlessFailing(() => this.saved && retrying(() => tcsetattr(this.input, TCSANOW, this.saved!)));
    if (this.bracketsPastes) this.write("\x1b[?2004l");
  }

  size(): { rows: number; columns: number } {
    const [rows, columns] = unlessFailing(() => windowSize(this.input)) ?? [0, 0];
    return { rows: rows || 24, columns: Math.max(2, columns || 80) };
  }

  hasInput(): boolean {
    if (this.waiting <= 0) this.waiting = unlessFailing(() => bytesAvailable(this.input)) ?? 0;
    return pending.length > 0 || this.waiting > 0;
  }

  /** Waits for input, and gives false if there is a `disturbance` first, or `wakes` comes to hold. */
  waitForKey(wakes?: () => boolean): boolean {
    const entry = { fd: this.input, events: POLLIN, revents: 0 };
    const isReady = () => pending.length > 0 || entry.revents !== 0;
    blockUntil(() => isReady() || this.disturbance !== undefined || wakes?.() === true, Infinity, [entry]);
    return isReady() && this.disturbance === undefined;
  }

  /**
   * Gives undefined if the time runs out or the terminal has gone. It reads no more than the one byte, because
   * whatever follows an Enter is for the command that it starts.
   */
  readByte(timeoutMs = Infinity): number | undefined {
    if (pending.length > 0) return pending.shift();
    macros = 0;
    while (this.hasInput() || waitUntilReady(this.input, "read", timeoutMs)) {
      this.waiting--;
      try {
        if (retrying(() => read(this.input, this.byte)) === 0) return undefined;
        // A Ctrl-D that was typed while the kernel was editing lines is kept as a zero.
        return this.typedAhead-- > 0 && this.byte[0] === 0 ? END_OF_FILE : this.byte[0];
      } catch (thrown) {
        if (isErrno(thrown, EIO)) return undefined;
        if (!isErrno(thrown, EAGAIN)) throw thrown;
      }
    }
    return undefined;
  }

  unread(bytes: Iterable<number>): void {
    pending.unshift(...bytes);
  }

  /** Gives false, and drops what is left, if macros seem to be calling one another for ever. */
  typeMacro(bytes: Uint8Array): boolean {
    if (++macros > MOST_MACROS) pending.length = 0;
    else this.unread(bytes);
    return macros <= MOST_MACROS;
  }

  /** Says which comes first: something to read from `fd`, a key if it `hearsKeys`, or the end of the time. */
  waitAlsoFor(fd: number, timeoutMs: number, hearsKeys: boolean): "other" | "key" | undefined {
    if (hearsKeys && pending.length > 0) return "key";
    const entries = (hearsKeys ? [fd, this.input] : [fd]).map((one) => ({
      fd: one,
      events: POLLIN,
      revents: 0,
    }));
    if (waitForAny(entries, timeoutMs) === 0) return undefined;
    return entries[0].revents !== 0 ? "other" : "key";
  }

  write(text: string): void {
    const bytes = encodeText(text);
    for (let sent = 0; sent < bytes.length;) {
      try {
        sent += retrying(() => write(this.output, bytes, sent));
      } catch (thrown) {
        if (isErrno(thrown, EIO)) return;
        if (!isErrno(thrown, EAGAIN)) throw thrown;
        waitUntilReady(this.output, "write");
      }
    }
  }
}

/** Return still becomes a newline, so that a line which is typed ahead for a command ends as that expects. */
function editingModes(modes: TerminalModes): TerminalModes {
  const characters = Uint8Array.from(modes.characters);
  characters[VMIN] = 1;
  characters[VTIME] = 0;
  return {
    ...modes,
    input: (modes.input & ~(ISTRIP | INLCR | IGNCR | IXON)) | ICRNL,
    local: modes.local & ~(ISIG | ICANON | ECHO | IEXTEN),
    characters,
  };
}
