/**
 * The source files inside a program that `--bundle` made. They go by names under the executable's own, where no
 * real file can be.
 */
import type * as Path from "node:path";

export const bundledFiles = new Map<string, Buffer>();

/** What each name that was found on the load path stands for. */
export const bundledNames = new Map<string, string>();

export function bundledFile(path: string): Buffer | undefined {
  return bundledFiles.size === 0
    ? undefined
    : bundledFiles.get((require("node:path") as typeof Path).normalize(path));
}
