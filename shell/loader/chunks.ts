/** Loads the interpreter's own code from the pack, a chunk at a time. tools/chunks.ts makes the chunks. */
import type { Script } from "node:vm";

export const CORE = "core";

/** `require` takes "./" and a chunk's name, or the name of a package. */
export type ChunkCode = (require: (name: string) => unknown, folder: string) => unknown;

/** Gives the `require` for chunks. A chunk's key in the pack is the name that it is required by. */
export function chunkLoader(
  script: (key: string) => Script,
  requirePackage: (name: string) => unknown,
  folder: string,
) {
  const loaded = new Map<string, unknown>();
  return function load(name: string): unknown {
    if (!isChunk(name)) return requirePackage(name);
    if (!loaded.has(name)) loaded.set(name, (script(name).runInThisContext() as ChunkCode)(load, folder));
    return loaded.get(name);
  };
}

export function isChunk(key: string): boolean {
  return key.startsWith("./");
}
