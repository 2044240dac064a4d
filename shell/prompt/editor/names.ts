/** The names that files and Scheme variables offer for completion. */
import { unlessFailing } from "../../../posix/errno.ts";
import { fileType, readDirectory, S_IFDIR, tryStat } from "../../../posix/files.ts";
import { currentModule } from "../../runtime/modules/module.ts";

/** None, if it cannot be read. */
export function namesIn(folder: string): string[] {
  return (unlessFailing(() => readDirectory(folder || ".")) ?? []).filter(
    (name) => name !== "." && name !== "..",
  );
}

export function isFolder(path: string): boolean {
  return fileType(tryStat(path)) === S_IFDIR;
}

/** The folder, with its last slash, and the rest. */
export function splitPath(path: string): [folder: string, name: string] {
  const end = path.lastIndexOf("/") + 1;
  return [path.slice(0, end), path.slice(end)];
}

/** What the current module can see. This loads no library module. */
export function schemeNames(prefix: string): string[] {
  const module = currentModule();
  const names = new Set<string>();
  for (const source of [module, ...module.uses, ...(module.fallback ? [module.fallback] : [])]) {
    for (const [{ name }] of source.entries()) if (name.startsWith(prefix)) names.add(name);
  }
  return [...names];
}

/** Those that start with `typed`. Failing that, case is ignored; and failing that, it may be anywhere in the name. */
export function bestMatches<T extends { readonly name: string }>(
  candidates: readonly T[],
  typed: string,
): T[] {
  for (const test of matchers(typed)) {
    const found = candidates.filter(({ name }) => test(name));
    if (found.length > 0) return found;
  }
  return [];
}

export function matchers(typed: string): ((name: string) => boolean)[] {
  const folded = typed.toLowerCase();
  const starts = (name: string) => name.startsWith(typed);
  // The case of an option is its meaning, and a dash inside a name is no option.
  if (typed.startsWith("-")) return [starts];
  return [
    starts,
    (name) => name.toLowerCase().startsWith(folded),
    (name) => name.toLowerCase().includes(folded),
  ];
}
