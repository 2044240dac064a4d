/**
 * Watching trees of files. An event only says where to look: what is there is then compared with what was. So new
 * folders, renames and lost events are all handled in one way.
 */
import { close, read } from "../../../posix/descriptors.ts";
import { EACCES, EAGAIN, ENOENT, ENOSPC, ENOTDIR, isErrno, unlessFailing } from "../../../posix/errno.ts";
import { type FileStatus, fileType, lstat, entriesOf, S_IFDIR, tryStat } from "../../../posix/files.ts";
import {
  ANY_CHANGE,
  eventsIn,
  IN_Q_OVERFLOW,
  inotifyAddWatch,
  inotifyInit,
  inotifyRemoveWatch,
} from "../../../posix/inotify.ts";
import { miscError } from "../../../shell/api/primitives.ts";

interface Known {
  /** It differs whenever a file has changed, or a folder has been replaced. */
  readonly version: string;
  readonly watch: number | undefined;
  /** The paths in a folder. */
  readonly children: Set<string> | undefined;
}

/** Where to look after an event: at `path` if it has no name, and otherwise at what `child` gives. */
interface Listener {
  readonly path: string | undefined;
  readonly child: (name: string) => string | undefined;
}

export class WatchedTree {
  readonly fd = inotifyInit();
  /** What has changed since this was last emptied. */
  readonly changed = new Set<string>();
  private readonly known = new Map<string, Known>();
  private readonly listeners = new Map<number, Listener[]>();
  private readonly buffer = Buffer.alloc(65536);
  private readonly roots = new Set<string>();

  constructor(private readonly ignores: (path: string) => boolean) {}

  /** A root's own folder is watched too, since editors and deployments replace a file by renaming another over it. */
  addRoot(root: string): void {
    const slash = root.lastIndexOf("/");
    const child = (name: string) => (name === root.slice(slash + 1) ? root : undefined);
    this.roots.add(root);
    this.listen(root.slice(0, slash + 1) || ".", { path: undefined, child });
    this.examine(root, false);
    this.changed.clear();
  }

  /** Deals with the events that are waiting. Gives whether any was about the watched files. */
  takeEvents(): boolean {
    // Each path, and the watched folder that it is in.
    const paths = new Map<string, string | undefined>();
    let overflowed = false;
    for (const { watch, mask, name } of this.waitingEvents()) {
      overflowed ||= (mask & IN_Q_OVERFLOW) !== 0;
      for (const { path: own, child } of this.listeners.get(watch) ?? []) {
        const path = name === "" ? own : child(name);
        if (path !== undefined) paths.set(path, (name === "" ? undefined : own) ?? paths.get(path));
      }
    }
    let relevant = overflowed;
    for (const [path, folder] of paths) {
      if (!this.roots.has(path) && this.ignores(path)) continue;
      relevant = true;
      this.examine(path, false);
      const now = this.known.get(path);
      // Two writes within one tick of the clock leave a file with the same times.
      if (now !== undefined && now.children === undefined) this.changed.add(path);
      const siblings = folder === undefined ? undefined : this.known.get(folder)?.children;
      if (now === undefined) siblings?.delete(path);
      else siblings?.add(path);
    }
    if (overflowed) for (const root of this.roots) this.examine(root, true);
    return relevant;
  }

  close(): void {
    close(this.fd);
  }

  private waitingEvents() {
    try {
      return [...eventsIn(this.buffer.subarray(0, read(this.fd, this.buffer)))];
    } catch (thrown) {
      if (isErrno(thrown, EAGAIN)) return [];
      throw thrown;
    }
  }

  /** A folder that is already known is looked into only if `deeply`. Links are followed only if they are roots. */
  private examine(path: string, deeply: boolean): void {
    const isRoot = this.roots.has(path);
    const status = isRoot ? tryStat(path) : unlessFailing(() => lstat(path));
    const old = this.known.get(path);
    if (status === undefined) return this.forget(path);
    const isFolder = fileType(status) === S_IFDIR;
    const child = (name: string) => `${path === "/" ? "" : path}/${name}`;
    // The watch comes before the listing, so that nothing is made unseen between the two.
    const watch = isFolder || isRoot ? this.listen(path, { path, child }) : undefined;
    // A new folder may get the inode of the one that it replaces, but never its watch.
    const version = isFolder ? `folder ${watch}` : versionOf(status);
    if (old?.version === version && !(isFolder && deeply)) return;
    if (old?.version !== version) this.changed.add(path);
    if (old?.watch !== watch) this.stopListening(path, old?.watch);
    const names = isFolder ? (unlessFailing(() => entriesOf(path)) ?? []) : [];
    const children = new Set(names.map(child).filter((inner) => !this.ignores(inner)));
    this.known.set(path, { version, watch, children: isFolder ? children : undefined });
    for (const gone of old?.children ?? []) if (!children.has(gone)) this.forget(gone);
    for (const inner of children) this.examine(inner, true);
  }

  private forget(path: string): void {
    const old = this.known.get(path);
    if (old === undefined) return;
    this.known.delete(path);
    this.changed.add(path);
    this.stopListening(path, old.watch);
    for (const inner of old.children ?? []) this.forget(inner);
  }

  /** Gives `undefined` for what has just gone, or may not be read. */
  private listen(file: string, listener: Listener): number | undefined {
    let watch: number;
    try {
      watch = inotifyAddWatch(this.fd, file, ANY_CHANGE);
    } catch (thrown) {
      if (isErrno(thrown, ENOSPC))
        throw miscError(
          "Cannot watch ~A: raise fs.inotify.max_user_watches, or leave folders out with #:ignore",
          [file],
        );
      if (isErrno(thrown, ENOENT) || isErrno(thrown, ENOTDIR)) return undefined;
      if (isErrno(thrown, EACCES) && !this.roots.has(file)) return undefined;
      throw thrown;
    }
    const others = (this.listeners.get(watch) ?? []).filter(
      ({ path }) => path === undefined || path !== listener.path,
    );
    this.listeners.set(watch, [...others, listener]);
    return watch;
  }

  /** A folder that was renamed keeps its watch, which by now may have a listener under the new name. */
  private stopListening(path: string, watch: number | undefined): void {
    if (watch === undefined) return;
    const others = (this.listeners.get(watch) ?? []).filter((listener) => listener.path !== path);
    if (others.length > 0) return void this.listeners.set(watch, others);
    this.listeners.delete(watch);
    unlessFailing(() => inotifyRemoveWatch(this.fd, watch));
  }
}

function versionOf(status: FileStatus): string {
  return [status.ino, status.size, status.ctime, status.ctimeNsec].join();
}
