/** Finding the files that a pattern matches. Directories that cannot be read hold no matches. */
import { unlessFailing } from "../../../posix/errno.ts";
import { fileType, lstat, readDirectory, S_IFDIR } from "../../../posix/files.ts";
import { compileComponent, expandGlobBraces } from "./patterns.ts";
import type { WildcardOptions } from "./wildcards.ts";
import { pollInterrupts } from "../../runtime/control/long-work.ts";
import { compareText } from "../../runtime/text/order.ts";
import { withSpareDescriptor } from "../../system/files/descriptor-table.ts";

/** The sorted names in a directory, without `.` and `..`. */
export function sortedNames(directory: string): string[] {
  const names = withSpareDescriptor(() => readDirectory(directory));
  return names.filter((name) => name !== "." && name !== "..").sort(compareText);
}

/** Makes a call on the file system, and ignores a failure. A search may be long, so signals are handled first. */
function look<T>(call: () => T): T | undefined {
  pollInterrupts();
  return unlessFailing(call);
}

// A prefix is the name of a directory with its final slash, or "" for the current one.
function entries(prefix: string, wanted: (name: string) => boolean): string[] {
  return (look(() => sortedNames(prefix || ".")) ?? []).filter(wanted).map((name) => prefix + name);
}

function typeOf(path: string): number | undefined {
  return fileType(look(() => lstat(path)));
}

export interface SearchOptions extends WildcardOptions {
  /** Whether a wildcard matches a leading dot. */
  readonly dots?: boolean;
  /** Whether a pattern that starts with a dot can match `.` and `..`. */
  readonly dotEntries?: boolean;
  /**
   * The meaning of `**`. "deep" is any depth of directories, "inclusive" also matches the starting directory as in
   * bash, and "plain" is the same as `*`.
   */
  readonly doubleStar?: "deep" | "inclusive" | "plain";
}

/** `prefixes` and the directories under them. Symlinks are not followed, so a cycle cannot trap the search. */
function withDescendants(prefixes: string[], dots: boolean): string[] {
  const found = new Set(prefixes);
  for (const prefix of found) {
    for (const path of entries(prefix, (name) => dots || name[0] !== "."))
      if (typeOf(path) === S_IFDIR) found.add(`${path}/`);
  }
  return [...found];
}

/** The paths that a pattern without braces matches, in no special order. */
export function search(pattern: string, options: SearchOptions = {}): string[] {
  const { dots = false, dotEntries = false, doubleStar = "deep" } = options;
  const components = pattern.split("/");
  const endsDeep = components.at(-1) === "**" && doubleStar !== "plain";
  if (endsDeep) components.push("*");
  let paths = [""];
  let tops: string[] = [];
  components.forEach((component, i) => {
    if (component === "**" && doubleStar !== "plain") {
      // Bash lists the folder that the last `**` starts from, with a slash if it was written out.
      if (components[i - 1] !== "**")
        tops = components.indexOf("**") < i ? paths.map((path) => path.slice(0, -1)) : paths;
      return void (paths = withDescendants(paths, dots));
    }
    const last = i === components.length - 1;
    const wanted = compileComponent(component, dots, options);
    if (typeof wanted === "string") {
      paths = paths.map((prefix) => prefix + wanted).filter((path) => !last || typeOf(path) !== undefined);
    } else {
      const own = dotEntries && component[0] === "." ? [".", ".."].filter(wanted) : [];
      paths = paths.flatMap((prefix) => own.map((name) => prefix + name).concat(entries(prefix, wanted)));
    }
    if (!last) paths = paths.map((path) => `${path}/`);
  });
  return endsDeep && doubleStar === "inclusive"
    ? tops.filter((top) => typeOf(top) !== undefined).concat(paths)
    : paths;
}

/**
 * The paths that `pattern` matches, sorted. A path appears once, even if it matches several alternatives of the
 * braces.
 */
export function glob(pattern: string): string[] {
  const found = new Set<string>();
  for (const plain of expandGlobBraces(pattern)) for (const path of search(plain)) found.add(path);
  return [...found].sort(compareText);
}
