/**
 * The source files inside a program that `--bundle` made. Their names have the executable's path as a folder, so
 * they cannot clash with a real file.
 */
import type * as Path from "node:path";

export const bundledFiles = new Map<string, Buffer>();

/** For each name that was found on the load path while bundling, the bundled file that it led to. */
export const bundledNames = new Map<string, string>();

export function bundledFile(path: string): Buffer | undefined {
  return bundledFiles.size === 0
    ? undefined
    : bundledFiles.get((require("node:path") as typeof Path).normalize(path));
}

/** The files that `--include` named. Each name is relative to the folder that holds all of the program's files. */
export interface BundledResources {
  /** The folder that the files are copied to. It is made when the first of them is needed. */
  readonly folder: string;
  /** The script's folder. */
  readonly home: string;
  /** A folder has no `contents`. */
  readonly files: { name: string; mode: number; contents?: () => Buffer }[];
}

/** The script that this process runs, and its resources if it is bundled. */
export const program: { script?: string; resources?: BundledResources } = {};
