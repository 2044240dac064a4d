/** Finding the files that a pattern matches. Directories that cannot be read hold no matches. */
import { unlessFailing } from "../../../posix/errno.ts";
import { fileType, lstat, readDirectory, S_IFDIR } from "../../../posix/files.ts";
import { pollInterrupts } from "../../runtime/control/machine.ts";
import { withSpareDescriptor } from "../../system/files/descriptor-table.ts";
import { compareText } from "../../runtime/text/order.ts";
import { compileComponent, expandGlobBraces } from "./patterns.ts";

/** Without . and .. */
export function sortedNames(directory: string): string[] {
  const names = withSpareDescriptor(() => readDirectory(directory));
  return names.filter((name) => name !== "." && name !== "..").sort(compareText);
}

/** A search may be long, so signals are acted on at each look at the file system. */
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

const visible = (name: string) => name[0] !== ".";

/** `prefixes` and the directories under them. Symlinks are not followed, so a cycle cannot trap the search. */
function withDescendants(prefixes: string[]): string[] {
  const found = new Set(prefixes);
  for (const prefix of found) {
    for (const path of entries(prefix, visible)) if (typeOf(path) === S_IFDIR) found.add(`${path}/`);
  }
  return [...found];
}

function search(pattern: string): string[] {
  const components = pattern.split("/");
  if (components.at(-1) === "**") components.push("*");
  let paths = [""];
  components.forEach((component, i) => {
    if (component === "**") return void (paths = withDescendants(paths));
    const last = i === components.length - 1;
    const wanted = compileComponent(component);
    if (typeof wanted !== "string") paths = paths.flatMap((prefix) => entries(prefix, wanted));
    else paths = paths.map((prefix) => prefix + wanted).filter((path) => !last || typeOf(path) !== undefined);
    if (!last) paths = paths.map((path) => `${path}/`);
  });
  return paths;
}

/** Sorted, and each once, however many alternatives of the braces it matches. */
export function glob(pattern: string): string[] {
  const found = new Set<string>();
  for (const plain of expandGlobBraces(pattern)) for (const path of search(plain)) found.add(path);
  return [...found].sort(compareText);
}
