/** Finds a source file's entry in the cache, or starts one, and saves those that have changed when the process ends. */
import { checksum } from "../../posix/checksum.ts";
import { fileType, S_IFREG, tryStat } from "../../posix/files.ts";
import { getpid } from "../../posix/processes.ts";
import { sourcePath } from "../loader/load-path.ts";
import type { Source } from "../loader/source.ts";
import type { SourceFile } from "../loader/source-file.ts";
import { hashProcedures, readEval } from "../reader/hash-syntax.ts";
import { beforeLeaving } from "../system/exit.ts";
import { options } from "../runtime/printer/options.ts";
import { NIL, Sym } from "../runtime/values/values.ts";
import { CachedSource, recording } from "./cached-source.ts";
import { CacheFolder } from "./folder.ts";
import { type Entry, parseEntry } from "./format.ts";
import type * as Saving from "./saving.ts";

export class Cache {
  private readonly changed = new Map<string, Entry>();

  /** `owner` is the process that saves: its forks would each write the same again. */
  private constructor(
    private readonly folder: CacheFolder,
    private readonly build: string,
    private readonly owner: number,
  ) {
    beforeLeaving.add(() => this.save());
  }

  static open(build: string, owner: number): Cache | undefined {
    const folder = CacheFolder.find();
    return folder && new Cache(folder, build, owner);
  }

  sourceFor(file: SourceFile, path: string): Source | undefined {
    // What comes through a pipe may be a secret that its sender kept off the disk.
    if (hashProcedures.value !== NIL || readEval.get() !== false || !isLasting(path)) return undefined;
    const reader = Object.values(options.read).map((value) => (value instanceof Sym ? value.name : value));
    const key = JSON.stringify([this.build, path, sourcePath(path), reader]);
    const name = checksum(Buffer.from(key));
    const bytes = this.changed.has(name) ? undefined : this.folder.read(name);
    const stored = bytes ? parseEntry(bytes) : this.changed.get(name);
    const fresh = stored?.key === key && stored.text === file.text;
    const saves = this.folder.writable && getpid() === this.owner;
    const started = fresh || !saves ? undefined : recording().startEntry(file, path);
    const entry = fresh ? stored : started && { key, text: file.text, forms: started.stored };
    if (entry === undefined) return undefined;
    const touch = saves ? () => void this.changed.set(name, entry) : undefined;
    return new CachedSource(file, path, entry, touch, started?.forms);
  }

  private save(): void {
    if (this.changed.size === 0 || getpid() !== this.owner) return;
    (require("./saving.ts") as typeof Saving).save(this.folder, this.changed);
    this.changed.clear();
  }
}

/** A here-document, or a file that was deleted once it was open, has a name in /dev or /proc. */
function isLasting(path: string): boolean {
  const status = tryStat(path);
  return fileType(status) === S_IFREG && status!.nlink > 0;
}
