/**
 * Refusing a copy or a move whose source and target are, contain or lead to each other. All of it is checked before
 * anything is changed. `from` and `to` are real paths.
 */
import { join } from "node:path";
import { EACCES, isErrno } from "../../../posix/errno.ts";
import { type FileStatus, lstat } from "../../../posix/files.ts";
import { runAsyncs } from "../../../shell/api/control.ts";
import { miscError } from "../../../shell/api/primitives.ts";
import {
  entriesOf,
  follow,
  isDirectory,
  isLink,
  isSameFile,
  isWithin,
  leadsInto,
  occupantOf,
} from "./paths.ts";

export interface Transfer {
  readonly from: string;
  readonly to: string;
  /** A real path in either tree, as the script would write it. */
  spell(path: string): string;
}

export function transferOf(source: string, from: string, target: string, to: string): Transfer {
  // One tree may hold the other.
  const trees =
    from.length > to.length
      ? [
          [from, source],
          [to, target],
        ]
      : [
          [to, target],
          [from, source],
        ];
  const spell = (path: string) => {
    const [real, written] = trees.find(([tree]) => below(tree, path) !== undefined)!;
    return path === real ? written : `${written.replace(/\/+$/, "")}/${below(real, path)}`;
  };
  return { from, to, spell };
}

/**
 * Checks a copy. It changes only the files that it replaces, so only those are examined. A directory may therefore
 * be copied into its own parent, unless part of it would overwrite the original. `isCopied` is called once for
 * each file.
 */
export function checkCopy(transfer: Transfer, isCopied: (path: string) => boolean): void {
  const { from: source, to: target } = transfer;
  const top = checkTop(transfer);
  const leftOut = new Set<string>();
  const links: [from: string, to: string][] = [];
  const visit = (from: string, to: string) => {
    runAsyncs();
    const taken = occupantOf(to);
    if (taken === undefined) return;
    if (from !== source && !isCopied(from)) return void leftOut.add(from);
    const status = lstat(from);
    if (isSameFile(taken, status) || isSameFile(taken, top)) throw intoItself(transfer, from, to);
    if (isLink(taken) && leadsInto(to, status)) throw overlapping(transfer, from, to);
    if (isLink(status) && !isDirectory(taken)) {
      if (leadsInto(from, taken)) throw overlapping(transfer, from, to);
      links.push([from, to]);
    } else if (isDirectory(status) && isDirectory(taken)) {
      for (const name of entriesOf(from)) visit(join(from, name), join(to, name));
    }
  };
  visit(source, target);
  const afterwards = (path: string) => {
    const original = counterpart(transfer, path);
    return original !== undefined && !leftOut.has(original) && occupantOf(original) ? original : path;
  };
  for (const [from, to] of links) checkLink(transfer, from, to, afterwards);
}

/** Checks a move, which removes the whole of whatever it replaces. */
export function checkMove(transfer: Transfer): void {
  const { from: source, to: target } = transfer;
  const top = checkTop(transfer);
  const taken = occupantOf(target);
  if (taken === undefined) return;
  if (isWithin(source, taken))
    throw miscError("Cannot replace ~S with its own ~S", [transfer.spell(target), transfer.spell(source)]);
  if (leadsInto(transfer.spell(source), taken) || (isLink(taken) && leadsInto(target, top)))
    throw overlapping(transfer, source, target);
  const afterwards = (path: string) =>
    counterpart(transfer, path) ?? (below(source, path) === undefined ? path : undefined);
  const visit = (from: string, to: string) => {
    runAsyncs();
    const status = lstat(from);
    if (isLink(status)) checkLink(transfer, from, to, afterwards);
    else if (isDirectory(status))
      for (const name of entriesOf(from)) visitIfAllowed(join(from, name), join(to, name));
  };
  // Renaming a tree needs no permission to read it, so unreadable parts are skipped.
  const visitIfAllowed = (from: string, to: string) => {
    try {
      visit(from, to);
    } catch (thrown) {
      if (!isErrno(thrown, EACCES)) throw thrown;
    }
  };
  if (isDirectory(top)) visitIfAllowed(source, target);
}

/** Refuses a target that lies in the source, or in the directory that the source is a link to. */
function checkTop(transfer: Transfer): FileStatus {
  const { from, to } = transfer;
  const status = lstat(from);
  if (isWithin(to, status)) throw intoItself(transfer, from, to);
  const trail = isLink(status) ? follow(from) : undefined;
  if (trail?.arrives) {
    const named = lstat(trail.end);
    const taken = occupantOf(to);
    // A link to "..", say, may still be renamed where it is.
    const isHarmless = isWithin(from, named) && (taken === undefined || isLink(taken));
    if (isWithin(to, named) && !isHarmless) throw overlapping(transfer, from, to);
  }
  return status;
}

/**
 * Refuses the transfer if a link into the target would no longer lead to the same kind of thing (a file, or a
 * directory). That would mean that the transfer destroys the only copy.
 */
function checkLink(
  transfer: Transfer,
  from: string,
  to: string,
  afterwards: (path: string) => string | undefined,
): void {
  const { links, end, arrives } = follow(from);
  const reached = [...links, end].find(
    (step) => below(transfer.to, step) !== undefined && below(transfer.from, step) === undefined,
  );
  if (!arrives || reached === undefined) return;
  const later = follow(to, afterwards);
  if (!later.arrives || isDirectory(lstat(afterwards(later.end)!)) !== isDirectory(lstat(end)))
    throw overlapping(transfer, from, reached);
}

/** The file of the source that is to get the name `path`. */
function counterpart({ from, to }: Transfer, path: string): string | undefined {
  const rest = below(to, path);
  return rest === undefined ? undefined : join(from, rest);
}

/** The rest of `path`, if it is `tree` or starts with it. */
function below(tree: string, path: string): string | undefined {
  const prefix = join(tree, "/");
  return path === tree ? "" : path.startsWith(prefix) ? path.slice(prefix.length) : undefined;
}

function intoItself(transfer: Transfer, from: string, to: string): unknown {
  return miscError("Cannot put ~S into itself, at ~S", [transfer.spell(from), transfer.spell(to)]);
}

function overlapping(transfer: Transfer, from: string, to: string): unknown {
  return miscError("~S and ~S overlap: one is a link that leads to the other", [
    transfer.spell(from),
    transfer.spell(to),
  ]);
}
