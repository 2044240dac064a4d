/** Files and programs, as candidates for completion. */
import { lookUp } from "../../../posix/databases.ts";
import { getenv } from "../../../posix/environment.ts";
import { isAccessible, X_OK } from "../../../posix/files.ts";
import type { Candidate } from "../editor/language.ts";
import { isFolder, matchers, namesIn } from "../editor/names.ts";
import { pathFolders } from "../../system/processes/search-path.ts";

export type FileKind = "any" | "folder" | "program";

/** Folders always count, since they lead to the rest. They match as `bestMatches` has it. */
export function filesIn(folder: string, typed: string, kind: FileKind): Candidate[] {
  const names = namesIn(folder).filter((name) => typed.startsWith(".") || !name.startsWith("."));
  if (typed === "..") names.push("..");
  const candidates = (starts: (name: string) => boolean) =>
    names.filter(starts).flatMap((name) => {
      if (isFolder(folder + name)) return { name: `${name}/`, open: true };
      return kind === "any" || (kind === "program" && isAccessible(folder + name, X_OK)) ? { name } : [];
    });
  for (const test of matchers(typed)) {
    const found = candidates(test);
    if (found.length > 0) return found;
  }
  return [];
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
