/** Opening a source file, from the cache if it is there. */
import { loaderHooks } from "./hooks.ts";
import { SourceFile } from "./source-file.ts";
import { plainSource, type Source } from "./source.ts";

export function openSource(path: string): Source {
  const file = SourceFile.open(path);
  return loaderHooks.cachedSource?.(file, path) ?? plainSource(file);
}
