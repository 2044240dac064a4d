/** Copying a tree, with its owners, exact times, hard links and special files. A file is replaced in one step. */
import { dirname, join } from "node:path";
import { EEXIST, EINVAL, EISDIR, ENOTDIR, EPERM, Errno, isErrno } from "../../../posix/errno.ts";
import * as files from "../../../posix/files.ts";
import { runAsyncs } from "../../../shell/api/control.ts";
import { copyFile } from "../../../shell/api/ports.ts";
import { atExit } from "../../../shell/api/system.ts";
import { ensureDirectory } from "./making.ts";
import { checkCopy, type Transfer, transferOf } from "./overlap.ts";
import { entriesOf, isDirectory, isLink, occupantOf, realName } from "./paths.ts";
import { removeTree } from "./removal.ts";

export interface CopyOptions {
  readonly overwrite: boolean;
  readonly skip: (path: string) => boolean;
}

export function copyTree(source: string, target: string, options: CopyOptions): void {
  const isTree = isDirectory(files.lstat(source));
  if (!isTree && target.endsWith("/")) throw new Errno(ENOTDIR, target);
  new Copy(transferOf(source, realName(source, isTree), target, realName(target, isTree)), options).run();
}

class Copy {
  /** The first copy of each file that has several hard links, by device and inode. */
  private readonly firstCopies = new Map<string, string>();
  /** What `skip` said during the check, so that it is asked only once about each file. */
  private readonly skipped = new Map<string, boolean>();

  constructor(
    private readonly transfer: Transfer,
    private readonly options: CopyOptions,
  ) {}

  run(): void {
    const { transfer, options } = this;
    checkCopy(transfer, (path) => !this.skipped.set(path, options.skip(transfer.spell(path))).get(path));
    ensureDirectory(dirname(transfer.to));
    this.copy(transfer.from, transfer.to);
  }

  private copy(from: string, to: string): void {
    runAsyncs();
    const status = files.lstat(from);
    const taken = occupantOf(to);
    if (isDirectory(status)) return this.copyDirectory(from, to, status, taken);
    if (taken === undefined) this.copyLeaf(from, to, status);
    else if (isDirectory(taken)) throw new Errno(EISDIR, this.transfer.spell(to));
    else if (!this.options.overwrite) throw new Errno(EEXIST, this.transfer.spell(to));
    else replace(to, this.transfer.spell(to), (fresh) => this.copyLeaf(from, fresh, status));
    if (status.nlink > 1) this.firstCopies.set(identity(status), to);
  }

  private copyDirectory(from: string, to: string, status: files.FileStatus, taken?: files.FileStatus): void {
    // A new directory stays private and writable until its contents have been copied.
    if (taken === undefined) files.mkdir(to, 0o700);
    else if (!isDirectory(taken)) throw new Errno(ENOTDIR, this.transfer.spell(to));
    for (const name of entriesOf(from)) {
      const entry = join(from, name);
      if (!(this.skipped.get(entry) ?? this.options.skip(this.transfer.spell(entry))))
        this.copy(entry, join(to, name));
    }
    setAttributes(to, status);
  }

  private copyLeaf(from: string, to: string, status: files.FileStatus): void {
    const first = this.firstCopies.get(identity(status));
    if (first !== undefined) return files.link(first, to);
    if (isLink(status)) files.symlink(files.readlink(from), to);
    // The set-id bits must wait until the copy has its owner.
    else if (files.fileType(status) === files.S_IFREG) copyFile(from, to, 0o600);
    else files.mknod(to, files.fileType(status) | 0o600, status.rdev);
    setAttributes(to, status);
  }
}

/** Calls `make` to create a file beside `path`, and renames that over `path`. An error names the file as `shown`. */
function replace(path: string, shown: string, make: (fresh: string) => void): void {
  const directory = files.mkdtemp(join(dirname(path), ".limpet-XXXXXX"));
  // A fatal signal ends the script without running the `finally` below, so add an exit hook too.
  const cancel = atExit(() => removeTree(directory));
  try {
    make(`${directory}/new`);
    files.rename(`${directory}/new`, path);
  } catch (thrown) {
    throw thrown instanceof Errno && thrown.path === `${directory}/new`
      ? new Errno(thrown.errno, shown)
      : thrown;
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
  if (!isLink(status)) files.chmod(path, mode);
  const { atime, atimeNsec, mtime, mtimeNsec } = status;
  files.utimens(path, [atime, atimeNsec], [mtime, mtimeNsec], files.AT_SYMLINK_NOFOLLOW);
}

function identity({ dev, ino }: files.FileStatus): string {
  return `${dev} ${ino}`;
}
