/** Where a name leads, link by link. */
import { basename, dirname, join } from "node:path";
import { ENOENT, ENOTDIR, Errno, isErrno, unlessFailing } from "../../../posix/errno.ts";
import * as files from "../../../posix/files.ts";
import { withSpareDescriptor } from "../../../shell/api/ports.ts";

/** Linux gives up after following this many. */
const MOST_LINKS = 40;

/** All its paths are real: absolute, with no link, "." or ".." before the last part. */
export interface Trail {
  /** The symbolic links that were followed. */
  readonly links: readonly string[];
  /** Where it stopped. */
  readonly end: string;
  /** Whether there is a file there, and the links did not go round in a circle. */
  readonly arrives: boolean;
}

/**
 * Follows `path` as the kernel would. To predict the result after a copy or a move, pass `source`, which maps a
 * real path to the existing file that will then be there.
 */
export function follow(path: string, source = (real: string): string | undefined => real): Trail {
  const links: string[] = [];
  const parts = path.split("/").reverse();
  let end = path.startsWith("/") ? "/" : files.getcwd();
  for (let part; (part = parts.pop()) !== undefined;) {
    end = join(end, part);
    const file = source(end);
    const status = file === undefined ? undefined : statusOf(file);
    if (status === undefined) return { links, end, arrives: false };
    if (files.fileType(status) !== files.S_IFLNK) continue;
    if (links.push(end) > MOST_LINKS) return { links, end, arrives: false };
    const text = files.readlink(file!);
    parts.push(...text.split("/").reverse());
    end = text.startsWith("/") ? "/" : dirname(end);
  }
  return { links, end, arrives: true };
}

/** The real path of a name that need not exist yet. A link in its last part is followed only with `followLast`. */
export function realName(path: string, followLast = false): string {
  const real = followLast ? files.tryRealpath(path) : undefined;
  if (real !== undefined) return real;
  if (path === "") throw new Errno(ENOENT, path);
  const name = join(
    dirname(path) === path ? files.realpath(path) : realName(dirname(path), true),
    basename(path),
  );
  // In "absent/../link" the ".." has uncovered a name that has yet to be looked at.
  return followLast ? (files.tryRealpath(name) ?? name) : name;
}

/** Whether the real `path` is the file `tree`, by any of its names, or lies in it. */
export function isWithin(path: string, tree: files.FileStatus): boolean {
  for (; !isSameFile(statusOf(path), tree); path = dirname(path)) if (path === "/") return false;
  return true;
}

/** Whether following `path` goes through `tree`, or ends in it. */
export function leadsInto(path: string, tree: files.FileStatus): boolean {
  const { links, end } = follow(path);
  return [...links, end].some((step) => isWithin(step, tree));
}

export function isSameFile(a: files.FileStatus | undefined, b: files.FileStatus): boolean {
  return a?.dev === b.dev && a.ino === b.ino;
}

export function isDirectory(status: files.FileStatus | undefined): boolean {
  return files.fileType(status) === files.S_IFDIR;
}

export function isLink(status: files.FileStatus | undefined): boolean {
  return files.fileType(status) === files.S_IFLNK;
}

/** What has the name `path`, if anything. It throws if that cannot be told. */
export function occupantOf(path: string): files.FileStatus | undefined {
  try {
    return files.lstat(path);
  } catch (thrown) {
    if (isErrno(thrown, ENOENT) || isErrno(thrown, ENOTDIR)) return undefined;
    throw thrown;
  }
}

export function entriesOf(directory: string): string[] {
  const names = withSpareDescriptor(() => files.readDirectory(directory));
  return names.filter((name) => name !== "." && name !== "..");
}

/**
 * The file's status, or `undefined` on any error. A link into a place that cannot be read is treated as leading
 * nowhere.
 */
function statusOf(path: string): files.FileStatus | undefined {
  return unlessFailing(() => files.lstat(path));
}
