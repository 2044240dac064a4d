/** The typed face of fs-extra, which loads when it is first needed and makes its calls through node-fs.ts. */

interface FsExtra {
  copySync(source: string, target: string, options?: { filter(from: string, to: string): boolean }): void;
  ensureDirSync(path: string, mode?: number): void;
  ensureFileSync(path: string): void;
}

export function fsExtra(): FsExtra {
  return require("fs-extra") as FsExtra;
}
