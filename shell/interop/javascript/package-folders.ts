/**
 * Node looks for a package in every folder above the file that needs it. For a script in /tmp/work that includes
 * /tmp/node_modules, which any user can create. This file keeps packages from being loaded from such folders.
 */
import type * as Path from "node:path";
import { lstat, tryStat } from "../../../posix/files.ts";
import { getId } from "../../../posix/identity.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";

const WRITABLE_BY_ALL = 0o002;

interface Loader {
  _nodeModulePaths(folder: string): string[];
}

const loader = () => require("node:module") as Loader;
let candidates: Loader["_nodeModulePaths"] | undefined;

function isOpenToAll(folder: string): boolean {
  return ((tryStat(folder)?.mode ?? 0) & WRITABLE_BY_ALL) !== 0;
}

/** Whether any user could have made the folder `packages`, or could add to it. */
function isExposed(packages: string): boolean {
  if (isOpenToAll(packages)) return true;
  if (!isOpenToAll((require("node:path") as typeof Path).dirname(packages))) return false;
  return tryStat(packages) === undefined || ![0, getId("euid")].includes(lstat(packages).uid);
}

/** Makes `require` pass over such folders, even one that is made later. `import` has no such hook. */
export function skipExposedFolders(): void {
  const all = (candidates ??= loader()._nodeModulePaths);
  loader()._nodeModulePaths = (folder) => all(folder).filter((packages) => !isExposed(packages));
}

/** Raises if the search from `folder` would meet such a folder now. */
export function checkPackageFolders(folder: string): void {
  for (const packages of (candidates ?? loader()._nodeModulePaths)(folder))
    if (tryStat(packages) !== undefined && isExposed(packages))
      throw miscError("will not load JavaScript from ~A: other users can write to ~A", [folder, packages]);
}
