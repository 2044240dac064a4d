/** Loads the interpreter's own code from the pack, a chunk at a time. tools/chunks.ts makes the chunks. */
import type { Pack } from "./pack.ts";

export const CORE = "core";

/** `require` takes "./" and a chunk's name, or the name of an npm package or of one of Node's modules. */
export type ChunkCode = (require: (name: string) => unknown, folder: string) => unknown;

/** Gives the `require` for chunks. A chunk's key in the pack is the name that it is required by. */
export function chunkLoader(pack: Pack, requireNode: (name: string) => unknown, folder: string) {
  const loaded = new Map<string, unknown>();
  return function load(name: string): unknown {
    if (name.startsWith("node:")) return requireNode(name);
    const key = isChunk(name) ? name : packageKey(name);
    if (!pack.has(key)) throw new Error(`${name} is not among the dependencies in package.json`);
    if (!loaded.has(key)) loaded.set(key, (pack.script(key).runInThisContext() as ChunkCode)(load, folder));
    return loaded.get(key);
  };
}

/** Each npm package is one chunk, which tools/packages.ts makes. */
export function packageKey(name: string): string {
  return `./npm/${name}`;
}

/** True of every key in the pack that is not a module's. */
export function isChunk(key: string): boolean {
  return key.startsWith("./");
}
