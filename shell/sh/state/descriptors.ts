/**
 * The script's descriptors. A redirection changes only this table, and each program is given what the table says as it
 * starts. The process's own descriptors change for `exec` alone. So a builtin's redirections need no `dup2`, and those
 * of a subshell can be undone.
 */
import { close, dup, F_GETFD, fcntl, FD_CLOEXEC, isOpen } from "../../../posix/descriptors.ts";
import { EBADF, Errno } from "../../../posix/errno.ts";
import { evictPorts } from "../../system/files/descriptor-table.ts";
import { redirect, settlePorts } from "../../system/files/moving.ts";
import type { Redirection } from "../../system/processes/command.ts";
import { hold, isHeld, release } from "../../system/processes/held-descriptors.ts";
import { Channel } from "./channels.ts";
import type { Journal } from "./journal.ts";

/** `null` is a descriptor that has been closed, and `undefined` one that is the process's own. */
type Entry = Channel | null | undefined;

interface Change {
  readonly fd: number;
  readonly previous: Entry;
  /** Whether `exec` leaves it to be undone all the same, as it does the pipe of a `<(...)`. */
  readonly transient: boolean;
}

export class Descriptors {
  /** The changes that are to be undone, oldest first. */
  readonly changes: Change[] = [];
  /** How many of them were made outside the running subshell. */
  floor = 0;
  private readonly table = new Map<number, Channel | null>();
  /** The channels that stand for the process's own descriptors. */
  private readonly own = new Map<number, Channel>();

  private readonly privates = new Map<number, Channel>();

  constructor(private readonly journal: Journal) {}

  /** Undefined if it is not open. Only `output` takes a standard descriptor on trust. */
  find(fd: number): Channel | undefined {
    const entry = this.table.get(fd);
    if (entry !== undefined) return entry ?? undefined;
    return isOpen(fd) && !isShells(fd) ? this.ownChannel(fd) : undefined;
  }

  output(fd: 1 | 2): Channel {
    const entry = this.table.get(fd);
    if (entry === null) throw new Errno(EBADF);
    return entry ?? this.ownChannel(fd);
  }

  isRedirected(fd: number): boolean {
    return this.table.has(fd);
  }

  /** Until `restore` or `keep`. */
  set(fd: number, channel: Channel | null, transient = false): void {
    this.changes.push({ fd, previous: this.table.get(fd), transient });
    channel?.retain();
    this.table.set(fd, channel);
  }

  /** Undoes changes until `count` are left. */
  restore(count: number): void {
    while (this.changes.length > count) {
      const { fd, previous } = this.changes.pop()!;
      this.replace(fd, previous);
    }
  }

  /** Makes the changes after the first `count` last, as `exec` does. An outer redirection is still undone. */
  keep(count: number): void {
    const made = this.changes.splice(count);
    for (const change of made) if (change.transient) this.changes.push(change);
    for (const { fd, previous, transient } of made) {
      if (transient) continue;
      const outer = this.changes.findLastIndex((change) => change.fd === fd);
      if (this.journal.active && outer < this.floor) {
        this.journal.record(() => this.replace(fd, previous));
        continue;
      }
      previous?.drop();
      if (outer < 0) this.install(fd);
    }
  }

  /** Gives the channel a number that only the shell has, as the pipes of a coprocess do. */
  addPrivate(channel: Channel): number {
    let fd = 63;
    while (this.find(fd) !== undefined) fd--;
    channel.retain();
    this.table.set(fd, channel);
    this.privates.set(fd, channel);
    return fd;
  }

  /** The lowest number from 10 up that the script is not using. */
  unused(): number {
    let fd = 10;
    while (this.find(fd) !== undefined) fd++;
    return fd;
  }

  /** The name by which the shell itself reaches `path`, which may be that of a redirected descriptor. */
  resolve(path: string): string {
    const match =
      path[0] === "/" && /^\/dev\/std(in|out|err)$|^\/(?:dev|proc\/self)\/fd\/(\d{1,9})$/.exec(path);
    if (!match) return path;
    const entry = this.table.get(match[1] ? ["in", "out", "err"].indexOf(match[1]) : Number(match[2]));
    return entry === undefined ? path : `/dev/fd/${entry?.descriptor() ?? "closed"}`;
  }

  /** What a new process must do to have these descriptors. */
  redirections(): Redirection[] {
    const all: Redirection[] = [];
    for (const [fd, channel] of this.table)
      if (this.privates.get(fd) !== channel)
        all.push(
          channel === null ? { kind: "close", fd } : { kind: "descriptor", fd, from: channel.descriptor() },
        );
    return all;
  }

  /** The channels that the table holds now. */
  channels(): Channel[] {
    return [...this.table.values()].filter((channel) => channel !== null);
  }

  /** For a forked child, which has been given the table's descriptors as its own. */
  forget(): void {
    this.table.clear();
    this.own.clear();
    this.changes.length = this.floor = 0;
  }

  /** Runs code that knows nothing of the table, such as Scheme's, with the process's descriptors set to agree. */
  whileInstalled<T>(body: () => T): T {
    const wanted = [...this.table].filter(([fd]) => !isShells(fd));
    if (wanted.length === 0) return body();
    const copyOf = (fd: number) => hold(() => dup(fd, 10, true));
    const steps = wanted.map(([fd, channel]) => ({
      fd,
      source: channel === null ? undefined : copyOf(channel.descriptor()),
      saved: isOpen(fd) ? copyOf(fd) : undefined,
    }));
    const displaced = steps.flatMap(({ fd, saved }) => {
      const channel = this.own.get(fd);
      if (channel === undefined || saved === undefined) return [];
      this.own.delete(fd);
      channel.fd = saved;
      return [{ fd, channel }];
    });
    for (const { fd, source } of steps) place(source, fd);
    for (const [fd] of wanted) this.table.delete(fd);
    try {
      return body();
    } finally {
      for (const [fd, channel] of wanted) this.table.set(fd, channel);
      for (const { fd, channel } of displaced) this.own.set((channel.fd = fd), channel);
      placeAll(steps.map(({ fd, saved }) => [saved, fd]));
    }
  }

  private ownChannel(fd: number): Channel {
    let channel = this.own.get(fd);
    if (channel === undefined) this.own.set(fd, (channel = new Channel(fd, false)));
    return channel;
  }

  private replace(fd: number, entry: Entry): void {
    this.table.get(fd)?.drop();
    if (entry === undefined) this.table.delete(fd);
    else this.table.set(fd, entry);
  }

  /** Makes the process's own descriptor what the table says, unless the shell is using that number. */
  private install(fd: number): void {
    const channel = this.table.get(fd);
    if (channel === undefined || isShells(fd)) return;
    const old = this.own.get(fd);
    if (channel === old) return this.replace(fd, undefined);
    this.own.delete(fd);
    // After `exec 3>&1 >log`, descriptor 3 still means the old file.
    if (old?.inUse && isOpen(fd)) {
      old.fd = hold(() => dup(fd, 10, true));
      old.owned = true;
    }
    if (fd > 2) evictPorts(fd);
    if (channel !== null) redirect(channel.descriptor(), fd);
    else if (isOpen(fd)) close(fd);
    this.replace(fd, undefined);
  }
}

/** Whether the process has `fd` open for the sake of Node or of the shell itself. */
function isShells(fd: number): boolean {
  return isHeld(fd) || (fd > 9 && isOpen(fd) && (fcntl(fd, F_GETFD) & FD_CLOEXEC) !== 0);
}

/** Makes `to` what the held descriptor `from` is, which it uses up, or else closes `to`. */
function place(from: number | undefined, to: number): void {
  try {
    if (from !== undefined) return redirect(from, to);
    if (!isOpen(to)) return;
    settlePorts(to);
    close(to);
  } finally {
    if (from !== undefined) release(from);
  }
}

/** Each is tried, even if flushing a port fails for another. */
function placeAll([first, ...rest]: [from: number | undefined, to: number][]): void {
  try {
    place(...first);
  } finally {
    if (rest.length > 0) placeAll(rest);
  }
}
