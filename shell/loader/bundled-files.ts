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

/** What `--include` named. Each name is from the folder that holds all of the program's files. */
export interface BundledResources {
  /** Where they are copied to. It is made when the first is. */
  readonly folder: string;
  /** The script's folder. */
  readonly home: string;
  /** A folder has no `contents`. */
  readonly files: { name: string; mode: number; contents?: () => Buffer }[];
}

/** The script that this process runs, and its resources if it is bundled. */
export const program: { script?: string; resources?: BundledResources } = {};
