/** Temporary folders for tests. Their names hold no symbolic link, so they are what `pwd` prints. */
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export function makeFolder(): string {
  return realpathSync(mkdtempSync(join(tmpdir(), "limpet-spec-")));
}

/** It tries again, since a process that is just ending may still be writing there. */
export function removeFolder(folder: string): void {
  rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
}
