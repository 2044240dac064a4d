/** The tests that `test` and `[[ ]]` share. */
import { isatty } from "../../../posix/descriptors.ts";
import { unlessFailing } from "../../../posix/errno.ts";
import * as files from "../../../posix/files.ts";
import { type FileStatus, fileType, isAccessible, tryStat } from "../../../posix/files.ts";
import { getId } from "../../../posix/identity.ts";
import { decimalInteger, type Integer } from "../arithmetic/integers.ts";
import type { Shell } from "../shell.ts";
import {
  elementOf,
  isAssociative,
  keyFor,
  splitReference,
  storedIn,
  textIn,
  valuesOf,
} from "../state/access.ts";
import { SET_OPTIONS, type SetOption } from "../state/options.ts";
import { NAMEREF } from "../state/variables.ts";

type Unary = (shell: Shell, operand: string) => boolean;

const statusOf = (shell: Shell, path: string) => tryStat(shell.descriptors.resolve(path));

function file(test: (status: FileStatus) => boolean): Unary {
  return (shell, path) => {
    const status = statusOf(shell, path);
    return status !== undefined && test(status);
  };
}

const ofType = (type: number) => file((status) => fileType(status) === type);
const allowing =
  (mode: number): Unary =>
  (shell, path) =>
    isAccessible(shell.descriptors.resolve(path), mode);
const isLink: Unary = (_, path) => fileType(unlessFailing(() => files.lstat(path))) === files.S_IFLNK;

export const UNARY: ReadonlyMap<string, Unary> = new Map(
  Object.entries<Unary>({
    "-n": (_, text) => text !== "",
    "-z": (_, text) => text === "",
    "-a": file(() => true),
    "-e": file(() => true),
    "-b": ofType(files.S_IFBLK),
    "-c": ofType(files.S_IFCHR),
    "-d": ofType(files.S_IFDIR),
    "-f": ofType(files.S_IFREG),
    "-p": ofType(files.S_IFIFO),
    "-S": ofType(files.S_IFSOCK),
    "-h": isLink,
    "-L": isLink,
    "-r": allowing(files.R_OK),
    "-w": allowing(files.W_OK),
    "-x": allowing(files.X_OK),
    "-s": file(({ size }) => size > 0),
    "-u": file(({ mode }) => (mode & 0o4000) !== 0),
    "-g": file(({ mode }) => (mode & 0o2000) !== 0),
    "-k": file(({ mode }) => (mode & 0o1000) !== 0),
    "-O": file(({ uid }) => uid === getId("euid")),
    "-G": file(({ gid }) => gid === getId("egid")),
    "-N": file((status) => (status.mtime - status.atime || status.mtimeNsec - status.atimeNsec) > 0),
    "-t": isTerminal,
    "-o": ({ options }, name) => Object.hasOwn(SET_OPTIONS, name) && options[name as SetOption],
    "-v": isSet,
    "-R": ({ variables }, name) => (variables.cell(name).top.flags & NAMEREF) !== 0,
  }),
);

export const NUMERIC: ReadonlyMap<string, (a: Integer, b: Integer) => boolean> = new Map([
  ["-eq", (a: Integer, b: Integer) => a === b],
  ["-ne", (a, b) => a !== b],
  ["-lt", (a, b) => a < b],
  ["-le", (a, b) => a <= b],
  ["-gt", (a, b) => a > b],
  ["-ge", (a, b) => a >= b],
]);

/** `operator` is `-nt`, `-ot` or `-ef`. A file that exists is newer than one that does not. */
export function compareFiles(shell: Shell, operator: string, left: string, right: string): boolean {
  if (operator === "-ot") return compareFiles(shell, "-nt", right, left);
  const [a, b] = [statusOf(shell, left), statusOf(shell, right)];
  if (a === undefined || b === undefined) return operator === "-nt" && a !== undefined;
  return operator === "-ef"
    ? a.dev === b.dev && a.ino === b.ino
    : (a.mtime - b.mtime || a.mtimeNsec - b.mtimeNsec) > 0;
}

function isTerminal({ descriptors }: Shell, text: string): boolean {
  const fd = decimalInteger(text);
  const channel = typeof fd === "number" && fd >= 0 && fd < 2 ** 31 ? descriptors.find(fd) : undefined;
  return channel !== undefined && isatty(channel.fd);
}

function isSet(shell: Shell, text: string): boolean {
  if (/^\d+$/.test(text)) return Number(text) <= shell.args.length;
  const [name, subscript] = splitReference(text) ?? [];
  if (name === undefined) return false;
  const cell = shell.variables.cell(name);
  if (subscript === undefined) return textIn(shell, cell) !== undefined;
  const stored = storedIn(shell, cell);
  if (stored === undefined) return false;
  if ((subscript === "@" || subscript === "*") && !isAssociative(stored)) return valuesOf(stored).length > 0;
  return elementOf(shell, stored, keyFor(shell, stored, subscript), name) !== undefined;
}
