/** The files of the cache. Nothing here raises: whatever goes wrong, the script runs as if there were no cache. */
import { checksum, CHECKSUM_LENGTH } from "../../posix/checksum.ts";
import { close, O_CLOEXEC, O_NONBLOCK, O_RDONLY, open, read } from "../../posix/descriptors.ts";
import { getenv } from "../../posix/environment.ts";
import { Errno } from "../../posix/errno.ts";
import {
  type FileStatus,
  fileType,
  fstat,
  isAccessible,
  lstat,
  readlink,
  S_IFLNK,
  S_IFREG,
  tryStat,
  W_OK,
} from "../../posix/files.ts";
import { getId } from "../../posix/identity.ts";

const OTHERS_WRITE = 0o022;
const STICKY = 0o1000;
const MOST_LINKS = 8;

export class CacheFolder {
  private readonly user = getId("euid");
  private readonly root = tryStat("/");
  /** The folders that are still to be made, outermost first. */
  readonly missing: string[] = [];
  readonly writable: boolean;

  private constructor(
    readonly path: string,
    mostMissing: number,
  ) {
    for (; this.missing.length < mostMissing && !tryStat(path); path = path.slice(0, path.lastIndexOf("/")))
      this.missing.unshift(path);
    this.writable = isAccessible(path, W_OK);
  }

  /** ~/.cache is not made, so that limpet leaves nothing in a home that has no place for caches. */
  static find(): CacheFolder | undefined {
    if (getenv("LIMPET_NO_CACHE")) return undefined;
    const [named, home] = [getenv("XDG_CACHE_HOME"), getenv("HOME")];
    const folder = named?.startsWith("/")
      ? new CacheFolder(`${named.replace(/\/+$/, "")}/limpet`, 2)
      : home?.startsWith("/") && new CacheFolder(`${home}/.cache/limpet`, 1);
    return folder && folder.isPrivate(folder.missing.length) ? folder : undefined;
  }

  /** Whether nobody else can change what is in it, or where its name leads. The last `absent` parts need not exist. */
  isPrivate(absent = 0): boolean {
    const parts = this.path.split("/");
    return quietly(() => {
      if (!this.isSafeWay("", parts.slice(0, parts.length - absent), MOST_LINKS)) return false;
      return absent > 0 || this.isOwn(tryStat(this.path));
    }, false);
  }

  /** Whether the folder's name still means the same folder, which it may not after a change of user or of root. */
  isInReach(): boolean {
    const root = tryStat("/");
    return getId("euid") === this.user && root?.dev === this.root?.dev && root?.ino === this.root?.ino;
  }

  /** A file is the checksum of its contents, and then those. */
  read(name: string): Buffer | undefined {
    const path = `${this.path}/${name}`;
    if (this.missing.length > 0 || !this.isInReach() || !isAccessible(path)) return undefined;
    return quietly(() => {
      const fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
      try {
        const status = fstat(fd);
        if (fileType(status) !== S_IFREG || !this.isOwn(status) || status.size > MOST_BYTES) return undefined;
        const bytes = Buffer.allocUnsafeSlow(status.size);
        const body = bytes.subarray(CHECKSUM_LENGTH, read(fd, bytes));
        return checksum(body) === bytes.toString("latin1", 0, CHECKSUM_LENGTH) ? body : undefined;
      } finally {
        close(fd);
      }
    }, undefined);
  }

  private isOwn(status: FileStatus | undefined): boolean {
    return status?.uid === this.user && (status.mode & OTHERS_WRITE) === 0;
  }

  private isSafeWay(from: string, parts: readonly string[], links: number): boolean {
    return parts.every((part, i) => {
      if (part === "" && i > 0) return true;
      const parent = from;
      from = part === "" ? "" : `${from}/${part}`;
      const status = lstat(from || "/");
      if (status.uid !== 0 && status.uid !== this.user) return false;
      if (fileType(status) === S_IFLNK)
        return links > 0 && this.isSafeWay(parent, readlink(from).split("/"), links - 1);
      return (status.mode & OTHERS_WRITE) === 0 || (status.mode & STICKY) !== 0;
    });
  }
}

/** The most that one file holds. */
export const MOST_BYTES = 16 << 20;

export function quietly<T>(action: () => T, otherwise: T): T {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof Errno) return otherwise;
    throw thrown;
  }
}
