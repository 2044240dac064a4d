/** The hooks of the loader. docs/internals/architecture.md lists the hooks of every layer. */
import { SourceFile } from "./source-file.ts";
import type { Source } from "./source.ts";

export const loaderHooks: {
  /** Set by main.ts while there is a cache. Gives `undefined` for a file that the cache does not keep. */
  cachedSource?: (file: SourceFile, path: string) => Source | undefined;
} = {};
