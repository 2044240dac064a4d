/**
 * The entries of this shell and of others. docs/learning/editing.md has the file's format.
 *
 * The file grows only by appending, whole lines at a write, so shells need no lock and none can hold up
 * another. No descriptor is kept between uses. If the file cannot be used, entries are kept in memory alone.
 */
import { CLOCK_REALTIME, clockTime } from "../../../posix/clocks.ts";
import { getenv } from "../../../posix/environment.ts";
import { unlessFailing } from "../../../posix/errno.ts";
import {
  fchmod,
  type FileStatus,
  fileType,
  fstat,
  getcwd,
  mkdir,
  S_IFREG,
  tryStat,
} from "../../../posix/files.ts";
import { forReal } from "../../system/dry-run.ts";
import * as io from "../../../posix/descriptors.ts";

export interface HistoryEntry {
  readonly text: string;
  /** In seconds since 1970, or 0 if it is not known. */
  readonly time: number;
  /** Whether another shell added it while this one was running. */
  readonly foreign?: boolean;
}

/** All that the editor needs of a history. */
export interface Past {
  /** Oldest first. */
  entries(): readonly HistoryEntry[];
}

const HEADER = '{"format":"limpet-history","version":1}\n';
/** Only so much of the file's end is read, so that years of use do not slow the first key. */
const BYTES_READ = 16 << 20;
const NEWLINE = 0x0a;

export function historyFile(): string | undefined {
  const [chosen, state, home] = ["LIMPET_HISTORY", "XDG_STATE_HOME", "HOME"].map((name) => getenv(name));
  if (chosen === "") return undefined;
  if (chosen !== undefined)
    return chosen.startsWith("/") ? chosen : unlessFailing(() => `${getcwd()}/${chosen}`);
  if (state?.startsWith("/")) return `${state}/limpet/history`;
  return home?.startsWith("/") ? `${home}/.local/state/limpet/history` : undefined;
}

export class History implements Past {
  private list: HistoryEntry[] = [];
  private lastAdded: string | undefined = undefined;
  /** Lines that this shell has written, and not yet come to in the file. */
  private readonly written: string[] = [];
  private sizeAtStart: number;
  private offset = 0;
  /** The line that ends at `offset`. */
  private lastRead: Buffer = Buffer.alloc(0);

  constructor(private readonly file?: string) {
    this.sizeAtStart = file === undefined ? 0 : (unlessFailing(() => tryStat(file))?.size ?? 0);
  }

  entries(): readonly HistoryEntry[] {
    this.using(io.O_RDONLY, (fd, { size }) => this.readNewLines(fd, size));
    return this.list;
  }

  /** Leaves out an entry that is blank, starts with a space, or is the same as the one before. */
  add(text: string): void {
    if (text.trim() === "" || text.startsWith(" ") || text === this.lastAdded) return;
    this.lastAdded = text;
    this.entries();
    const entry = { time: clockTime(CLOCK_REALTIME)[0], text };
    this.list.push(entry);
    const line = JSON.stringify(entry);
    if (this.append(line)) this.written.push(line);
  }

  /** Adds those of another shell's entries that are not here yet, and gives how many that is. */
  merge(entries: readonly HistoryEntry[]): number {
    const lineOf = ({ time, text }: HistoryEntry) => JSON.stringify({ time, text });
    const known = new Set(this.entries().map(lineOf));
    const lines = [
      ...new Set(
        entries
          .filter(({ text }) => text.trim() !== "")
          .map(lineOf)
          .reverse(),
      ),
    ]
      .reverse()
      .filter((line) => !known.has(line));
    if (lines.length > 0 && this.append(lines.join("\n")))
      this.startAfresh(unlessFailing(() => tryStat(this.file!))?.size ?? 0);
    else this.list = this.list.concat(lines.map((line) => parseLine(line, false)!));
    return lines.length;
  }

  /** Their lines are overwritten with blanks, so that what other shells append meanwhile is safe. */
  remove(entries: readonly HistoryEntry[]): void {
    const gone = new Set(entries);
    this.list = this.list.filter((entry) => !gone.has(entry));
    this.lastAdded = undefined;
    const left = new Set(entries.map(({ time, text }) => `${time} ${text}`));
    this.using(io.O_RDWR, (fd, { size }) => {
      const start = Math.max(0, size - BYTES_READ);
      const bytes = readPart(fd, start, size);
      for (let at = 0, end; (end = bytes.indexOf(NEWLINE, at)) >= 0; at = end + 1) {
        const line = bytes.toString("utf8", at, end);
        const entry = parseLine(line, false);
        if (entry === undefined || !left.delete(`${entry.time} ${entry.text}`)) continue;
        io.lseek(fd, start + at, io.SEEK_SET);
        io.writeFully(fd, bytes.fill(" ", at, end).subarray(at, end));
        if (start + end + 1 === this.offset) this.lastRead = bytes.subarray(at, end + 1);
      }
    });
  }

  /** Gives false if the file cannot be written. */
  private append(lines: string): boolean {
    let done = false;
    if (this.file !== undefined) unlessFailing(() => makeFoldersFor(this.file!));
    this.using(io.O_RDWR | io.O_APPEND | io.O_CREAT, (fd, { size, mode }) => {
      if (mode & 0o077) forReal(() => fchmod(fd, 0o600));
      // A line that a crash or a full disk cut short must not take this one with it.
      const before = size === 0 ? HEADER : readPart(fd, size - 1, size)[0] === NEWLINE ? "" : "\n";
      io.writeFully(fd, Buffer.from(`${before}${lines}\n`));
      done = true;
    });
    return done;
  }

  /** Empties the file too. */
  clear(): void {
    this.using(io.O_WRONLY | io.O_TRUNC, () => {});
    this.startAfresh(0);
  }

  private startAfresh(size: number): void {
    this.list = [];
    this.lastAdded = undefined;
    this.lastRead = Buffer.alloc(0);
    this.offset = this.written.length = 0;
    this.sizeAtStart = size;
  }

  private using(flags: number, action: (fd: number, status: FileStatus) => void): void {
    const { file } = this;
    if (file === undefined) return;
    unlessFailing(() => {
      const fd = forReal(() => io.open(file, flags | io.O_CLOEXEC | io.O_NONBLOCK | io.O_NOCTTY, 0o600));
      try {
        const status = fstat(fd);
        if (fileType(status) === S_IFREG) action(fd, status);
      } finally {
        io.close(fd);
      }
    });
  }

  private readNewLines(fd: number, size: number): void {
    const { lastRead } = this;
    if (!readPart(fd, this.offset - lastRead.length, this.offset).equals(lastRead)) {
      // Another shell has cleared the file, or the user has edited it.
      this.startAfresh(size);
    }
    const start = Math.max(this.offset, size - BYTES_READ);
    const bytes = readPart(fd, start, Math.max(start, size));
    for (let at = 0, end; (end = bytes.indexOf(NEWLINE, at)) >= 0; at = end + 1) {
      const line = bytes.toString("utf8", at, end);
      const own = this.written.indexOf(line);
      if (own >= 0) this.written.splice(own, 1);
      const entry = own < 0 && parseLine(line, start + at >= this.sizeAtStart);
      if (entry) this.list.push(entry);
      this.offset = start + end + 1;
      this.lastRead = bytes.subarray(at, end + 1);
    }
  }
}

function parseLine(line: string, foreign: boolean): HistoryEntry | undefined {
  try {
    const { text, time } = JSON.parse(line) as Record<string, unknown>;
    return typeof text === "string"
      ? { text, time: typeof time === "number" ? time : 0, foreign }
      : undefined;
  } catch {
    return undefined;
  }
}

function readPart(fd: number, start: number, end: number): Buffer {
  const bytes = Buffer.allocUnsafe(end - start);
  io.lseek(fd, start, io.SEEK_SET);
  let size = 0;
  for (let count; size < bytes.length && (count = io.read(fd, bytes, size)) > 0;) size += count;
  return bytes.subarray(0, size);
}

function makeFoldersFor(file: string): void {
  const folder = file.slice(0, Math.max(0, file.lastIndexOf("/")));
  if (folder === "" || tryStat(folder) !== undefined) return;
  makeFoldersFor(folder);
  unlessFailing(() => forReal(() => mkdir(folder, 0o700)));
}
