/**
 * The data files that belong to a program. Those of a bundled one are copied out when they are asked for, so that
 * they have real names, which any procedure and any command can open.
 */
import type * as Path from "node:path";
import { close, O_CLOEXEC, O_CREAT, O_WRONLY, open, writeFully } from "../../posix/descriptors.ts";
import { EEXIST, isErrno, unlessFailing } from "../../posix/errno.ts";
import {
  fileType,
  isAccessible,
  lstat,
  mkdir,
  entriesOf,
  rename,
  rmdir,
  S_IFDIR,
  tryRealpath,
  unlink,
} from "../../posix/files.ts";
import { getId } from "../../posix/identity.ts";
import { getpid } from "../../posix/processes.ts";
import { type BundledResources, program } from "./bundled-files.ts";
import { sourcePath } from "./load-path.ts";
import { miscError } from "../runtime/exceptions/errors.ts";
import { forReal } from "../system/dry-run.ts";

const path = require("node:path") as typeof Path;

/** The full name of the file or folder `name`, which is relative to the folder of the script. */
export function resourceFile(name: string): string {
  if (name.startsWith("/"))
    throw miscError("The name of a resource must be relative to the script: ~A", [name]);
  if (program.resources !== undefined) return forReal(() => copyOut(program.resources!, name));
  const script = program.script && tryRealpath(sourcePath(program.script));
  const file = path.resolve(script ? path.dirname(script) : ".", name);
  if (!isAccessible(file)) throw miscError("There is no resource ~A: it was looked for at ~A", [name, file]);
  return file;
}

function copyOut({ folder, home, files }: BundledResources, name: string): string {
  const wanted = path.join(home, name).replace(/\/$/, "");
  const found = files.filter((file) => wanted === "." || `${file.name}/`.startsWith(`${wanted}/`));
  if (found.length === 0) throw miscError("There is no resource ~A: bundle it with --include", [name]);
  makeFolder(folder);
  // The name was chosen in advance so that forks agree on it. Someone else could have made the folder first, so
  // check.
  const status = lstat(folder);
  if (fileType(status) !== S_IFDIR || status.uid !== getId("euid"))
    throw miscError("Cannot unpack the program's resources: ~A is someone else's", [folder]);
  for (const { name: relative, mode, contents } of found) {
    const file = `${folder}/${relative}`;
    if (isAccessible(file)) continue;
    makeFolder(contents === undefined ? file : path.dirname(file));
    if (contents !== undefined) writeWhole(file, contents(), mode, `${folder}/.part-${getpid()}`);
  }
  return path.join(folder, wanted);
}

function makeFolder(folder: string): void {
  if (!isAccessible(path.dirname(folder))) makeFolder(path.dirname(folder));
  try {
    mkdir(folder, 0o700);
  } catch (thrown) {
    if (!isErrno(thrown, EEXIST)) throw thrown;
  }
}

/** Writes to a temporary name and renames it, so that a fork that needs the same file never sees half of it. */
function writeWhole(file: string, contents: Buffer, mode: number, temporary: string): void {
  const fd = open(temporary, O_WRONLY | O_CREAT | O_CLOEXEC, mode);
  try {
    writeFully(fd, contents);
  } finally {
    close(fd);
  }
  rename(temporary, file);
}

export function removeCopies(file: string): void {
  const status = unlessFailing(() => lstat(file));
  if (status?.uid !== getId("euid")) return;
  const isFolder = fileType(status) === S_IFDIR;
  if (isFolder)
    for (const name of unlessFailing(() => entriesOf(file)) ?? []) removeCopies(`${file}/${name}`);
  unlessFailing(() => forReal(() => (isFolder ? rmdir(file) : unlink(file))));
}
