/**
 * Copying a tree. fs-extra walks it, and copies its directories, files and symbolic links. Its filter adds what
 * fs-extra lacks: owners, exact times, hard links, special files, and replacing a file in one step.
 */
import { basename, dirname, join } from "node:path";
import { EEXIST, EINVAL, EISDIR, ENOENT, ENOTDIR, EPERM, Errno, isErrno } from "../../../posix/errno.ts";
import * as files from "../../../posix/files.ts";
import { interruptPending } from "../../../shell/runtime/control/interrupts.ts";
import { runAsyncs } from "../../../shell/runtime/control/machine.ts";
import { miscError } from "../../../shell/runtime/exceptions/errors.ts";
import { atExit } from "../../../shell/system/exit.ts";
import { fsExtra } from "./fs-extra.ts";
import { removeTree } from "./removal.ts";

export interface CopyOptions {
  readonly overwrite: boolean;
  readonly skip: (path: string) => boolean;
}

export function copyTree(source: string, target: string, options: CopyOptions): void {
  const isDirectory = files.fileType(files.lstat(source)) === files.S_IFDIR;
  if (!isDirectory && target.endsWith("/")) throw new Errno(ENOTDIR, target);
  const from = plainName(source, isDirectory);
  const to = plainName(target, isDirectory);
  if (to === from || to.startsWith(join(from, "/")))
    throw miscError("Cannot put ~S into itself, at ~S", [source, target]);
  const spelled = (path: string) => `${source.replace(/\/+$/, "")}/${path.slice(join(from, "/").length)}`;
  const skip = (path: string) => path !== from && options.skip(spelled(path));
  new Copy({ ...options, skip }).run(from, to);
}

/** fs-extra takes ".." out of a name by its spelling, and asks Node, which may not know, where we are. */
function plainName(path: string, follow: boolean): string {
  const real = follow ? files.tryRealpath(path) : undefined;
  if (real !== undefined) return real;
  if (path === "") throw new Errno(ENOENT, path);
  return join(dirname(path) === path ? files.realpath(path) : plainName(dirname(path), true), basename(path));
}

class Copy {
  /** By device and inode, for files that have several names. */
  private readonly firstCopies = new Map<string, string>();
  /** What fs-extra is at work on, outermost first. */
  private readonly unfinished: { to: string; status: files.FileStatus }[] = [];

  constructor(private readonly options: CopyOptions) {}

  run(from: string, to: string): void {
    fsExtra().ensureDirSync(dirname(to));
    // fs-extra would refuse a clash at the top in words of its own, before it asks the filter.
    if (this.admit(from, to))
      fsExtra().copySync(from, to, { filter: (next, copy) => next === from || this.admit(next, copy) });
    this.finishAllBelow(undefined);
  }

  /** Says whether fs-extra is to copy this one. */
  private admit(from: string, to: string): boolean {
    this.finishAllBelow(dirname(to));
    if (interruptPending()) runAsyncs();
    if (this.options.skip(from)) return false;
    const status = files.lstat(from);
    const taken = tryLstat(to);
    if (files.fileType(status) === files.S_IFDIR) {
      if (taken !== undefined && files.fileType(taken) !== files.S_IFDIR) throw new Errno(ENOTDIR, to);
    } else if (taken !== undefined) {
      if (files.fileType(taken) === files.S_IFDIR) throw new Errno(EISDIR, to);
      if (!this.options.overwrite) throw new Errno(EEXIST, to);
      replace(to, (fresh) => this.copyLeaf(from, fresh, status));
      return this.note(to, status);
    } else if (status.nlink > 1 || isSpecial(status)) {
      this.copyLeaf(from, to, status);
      return this.note(to, status);
    }
    this.unfinished.push({ to, status });
    return true;
  }

  private copyLeaf(from: string, to: string, status: files.FileStatus): void {
    const first = this.firstCopies.get(identity(status));
    if (first !== undefined) return files.link(first, to);
    if (isSpecial(status)) files.mknod(to, files.fileType(status) | 0o600, status.rdev);
    else fsExtra().copySync(from, to);
    setAttributes(to, status);
  }

  private note(to: string, status: files.FileStatus): false {
    if (status.nlink > 1) this.firstCopies.set(identity(status), to);
    return false;
  }

  private finishAllBelow(directory: string | undefined): void {
    for (
      let last;
      (last = this.unfinished.at(-1)) !== undefined && last.to !== directory;
      this.unfinished.pop()
    )
      setAttributes(last.to, last.status);
  }
}

/** Has `make` create a file beside `path`, which then gives way to it. */
function replace(path: string, make: (fresh: string) => void): void {
  const directory = files.mkdtemp(join(dirname(path), ".limpet-XXXXXX"));
  // A signal that ends the script does so without coming back through here.
  const cancel = atExit(() => removeTree(directory));
  try {
    make(`${directory}/new`);
    files.rename(`${directory}/new`, path);
  } finally {
    cancel();
    removeTree(directory);
  }
}

function setAttributes(path: string, status: files.FileStatus): void {
  let mode = status.mode & 0o7777;
  try {
    files.chown(path, status.uid, status.gid, files.AT_SYMLINK_NOFOLLOW);
  } catch (thrown) {
    if (!isErrno(thrown, EPERM) && !isErrno(thrown, EINVAL)) throw thrown;
    // The set-id bits would now give away the wrong owner's rights.
    mode &= 0o1777;
  }
  if (files.fileType(status) !== files.S_IFLNK) files.chmod(path, mode);
  const { atime, atimeNsec, mtime, mtimeNsec } = status;
  files.utimens(path, [atime, atimeNsec], [mtime, mtimeNsec], files.AT_SYMLINK_NOFOLLOW);
}

function tryLstat(path: string): files.FileStatus | undefined {
  try {
    return files.lstat(path);
  } catch (thrown) {
    if (isErrno(thrown, ENOENT)) return undefined;
    throw thrown;
  }
}

function isSpecial(status: files.FileStatus): boolean {
  return ![files.S_IFDIR, files.S_IFREG, files.S_IFLNK].includes(files.fileType(status));
}

function identity({ dev, ino }: files.FileStatus): string {
  return `${dev} ${ino}`;
}
