/** Files and programs, as candidates for completion. */
import { lookUp } from "../../../posix/databases.ts";
import { getenv } from "../../../posix/environment.ts";
import { isAccessible, X_OK } from "../../../posix/files.ts";
import type { Candidate } from "../editor/language.ts";
import { isFolder, namesIn } from "../editor/names.ts";
import { pathFolders } from "../../system/processes/search-path.ts";

export type FileKind = "any" | "folder" | "program";

/** Folders always count, since they lead to the rest. Case is ignored if that is the only way to a match. */
export function filesIn(folder: string, typed: string, kind: FileKind): Candidate[] {
  const names = namesIn(folder).filter((name) => typed.startsWith(".") || !name.startsWith("."));
  if (typed === "..") names.push("..");
  const candidates = (starts: (name: string) => boolean) =>
    names.filter(starts).flatMap((name) => {
      if (isFolder(folder + name)) return { name: `${name}/`, open: true };
      return kind === "any" || (kind === "program" && isAccessible(folder + name, X_OK)) ? { name } : [];
    });
  const exact = candidates((name) => name.startsWith(typed));
  return exact.length > 0 ? exact : candidates((name) => name.toLowerCase().startsWith(typed.toLowerCase()));
}

export function programs(typed: string): string[] {
  const folders = new Set(pathFolders(getenv("PATH")).map((one) => `${one || "."}/`));
  return [...folders].flatMap((folder) =>
    namesIn(folder).filter(
      (name) => name.startsWith(typed) && isAccessible(folder + name, X_OK) && !isFolder(folder + name),
    ),
  );
}

/** Expands a `~` or `~user` that a slash follows. */
export function withHome(path: string): string {
  return path.replace(/^~([^/]*)(?=\/)/, (tilde, user: string) => {
    return (user === "" ? getenv("HOME") : lookUp("user", user)?.[5]) ?? tilde;
  });
}
