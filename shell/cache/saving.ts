/** Writes the files of the cache, and keeps their number down. */
import { checksum } from "../../posix/checksum.ts";
import { constant } from "../../posix/constants.ts";
import { close, O_CLOEXEC, writeFully } from "../../posix/descriptors.ts";
import { chmod, fchmod, mkdir, mkstemp, readDirectory, rename, tryStat, unlink } from "../../posix/files.ts";
import { getrlimit } from "../../posix/resources.ts";
import { type CacheFolder, MOST_BYTES, quietly } from "./folder.ts";
import { type Entry, type Piece, type Result, treeOf } from "./format.ts";
import { isStackOverflow } from "../runtime/values/limits.ts";
import { forReal } from "../system/dry-run.ts";

const MOST_BYTES_IN_ALL = 64 << 20;
const MOST_FILES = 2000;
/** The folder is pruned once for about this many files that are added. */
const PRUNING_INTERVAL = 32;

/** An entry, or one that was being written. */
const OWN_NAME = /^[0-9a-f]{16}(\.\w{6})?$/;

export function save(folder: CacheFolder, entries: ReadonlyMap<string, Entry>): void {
  forReal(() => saveEntries(folder, entries));
}

function saveEntries(folder: CacheFolder, entries: ReadonlyMap<string, Entry>): void {
  if (!folder.isInReach()) return;
  for (const path of folder.missing) quietly(() => makePrivately(path), undefined);
  if (!folder.isPrivate()) return;
  folder.missing.length = 0;
  quietly(() => {
    const count = () => Math.floor(readDirectory(folder.path).length / PRUNING_INTERVAL);
    const before = count();
    for (const [name, entry] of entries) quietly(() => write(`${folder.path}/${name}`, entry), undefined);
    if (count() > before) prune(folder.path);
  }, undefined);
}

/** The script may have set any umask. */
function makePrivately(path: string): void {
  mkdir(path, 0o700);
  chmod(path, 0o700);
}

/** There is no fsync, since the checksum detects a file that a crash has damaged. */
function write(path: string, entry: Entry): void {
  const body = encode(entry);
  const bytes = body && Buffer.concat([Buffer.from(checksum(body)), body]);
  // To pass the limit on a file's size would bring SIGXFSZ.
  if (!bytes || bytes.length > MOST_BYTES || bytes.length > getrlimit(constant("RLIMIT_FSIZE"))[0]) return;
  const [fd, temporary] = mkstemp(`${path}.XXXXXX`, O_CLOEXEC);
  try {
    fchmod(fd, 0o600);
    writeFully(fd, bytes);
    rename(temporary, path);
  } catch (thrown) {
    unlink(temporary);
    throw thrown;
  } finally {
    close(fd);
  }
}

function encode(entry: Entry): Buffer | undefined {
  try {
    const pieces: Piece[] = [];
    for (const { expansion } of entry.forms) {
      for (const event of expansion?.events ?? []) if (event[0] === "run") addPieces(event[1], pieces);
      if (expansion) addPieces(expansion.result, pieces);
    }
    const trees = pieces.map((piece) => treeOf(piece, entry));
    let at = 0;
    pieces.forEach((piece, i) => (piece.tree = [at, (at += Buffer.byteLength(trees[i]))]));
    try {
      return Buffer.from(`${JSON.stringify({ ...entry, trees: undefined })}\n${trees.join("")}`);
    } finally {
      // If `exec` fails, the script goes on with them.
      pieces.forEach((piece, i) => (piece.tree = trees[i]));
    }
  } catch (thrown) {
    if (isStackOverflow(thrown)) return undefined;
    throw thrown;
  }
}

function addPieces(result: Result, pieces: Piece[]): void {
  if (result[0] === "thunk") pieces.push(result[1]);
  if (result[0] !== "definitions") return;
  for (const [, , value] of result[1]) if (!Array.isArray(value)) pieces.push(value);
}

/** Those that were used least lately go first. */
function prune(folder: string): void {
  const files = readDirectory(folder).flatMap((name) => {
    const status = OWN_NAME.test(name) && tryStat(`${folder}/${name}`);
    return status ? { name, size: status.size, used: Math.max(status.atime, status.mtime) } : [];
  });
  let bytes = 0;
  files
    .sort((a, b) => b.used - a.used)
    .forEach(({ name, size }, i) => {
      if ((bytes += size) > MOST_BYTES_IN_ALL || i >= MOST_FILES)
        quietly(() => unlink(`${folder}/${name}`), undefined);
    });
}
