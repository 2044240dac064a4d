/**
 * The forms of a file, from its entry in the cache. A form whose stored expansion is out of date is read and
 * expanded again, alone.
 */
import type { Entry, Site } from "./format.ts";
import { replay } from "./replay.ts";
import { loaderHooks } from "../loader/hooks.ts";
import { Unpacker } from "../loader/packed-constants.ts";
import type { Sign } from "../loader/signs.ts";
import type { SourceFile } from "../loader/source-file.ts";
import { plainSource, prepare, type Source, type Step } from "../loader/source.ts";
import { readerVersion } from "../reader/reader.ts";
import { currentModule } from "../runtime/modules/module.ts";
import { options } from "../runtime/printer/options.ts";
import type { Global } from "../runtime/syntax/globals.ts";
import { withJournal } from "../runtime/syntax/journal.ts";
import type { Procedure, Value } from "../runtime/values/values.ts";
import type * as Recording from "./recording.ts";

/** It is loaded only when needed, since it brings in the expander. */
export const recording = () => require("./recording.ts") as typeof Recording;

export class CachedSource implements Source {
  private next = 0;
  private readonly version = readerVersion();
  private readonly readOptions = options.read;
  /** Takes over if the script changes the reader. */
  private rest: Source | undefined = undefined;

  /** `forms` are given if they have just been read. */
  constructor(
    private readonly file: SourceFile,
    private readonly path: string,
    private readonly entry: Entry,
    private readonly touch: Site["touch"],
    private readonly forms: readonly Value[] = [],
  ) {}

  get stale(): boolean {
    return this.successor()?.stale ?? false;
  }

  signs(): Sign[] {
    const rest = this.successor();
    if (rest !== undefined) return rest.signs();
    const unpacker = new Unpacker(currentModule());
    const all: Sign[] = [];
    for (const { signs } of this.entry.forms.slice(this.next)) {
      if (signs === null) break;
      for (const sign of unpacker.value(signs) as Sign[]) all.push(sign);
    }
    return all;
  }

  take(): Step | undefined {
    const rest = this.successor();
    if (rest !== undefined) return rest.take();
    if (this.next === this.entry.forms.length) return undefined;
    const index = this.next++;
    const { line, column, definesProcedure } = this.entry.forms[index];
    return {
      position: { file: this.path, line, column },
      definesProcedure,
      form: () => this.form(index),
      prepare: (onMacro) => this.prepare(index, onMacro),
    };
  }

  private successor(): Source | undefined {
    if (this.rest === undefined && this.version !== readerVersion() && this.next < this.entry.forms.length) {
      this.file.skipTo(this.markOf(this.next));
      this.rest = plainSource(this.file);
    }
    return this.rest;
  }

  private prepare(index: number, onMacro: ((macro: Global) => void) | undefined): Procedure {
    const stored = this.entry.forms[index];
    const { expansion } = stored;
    const site = { module: currentModule(), file: this.path, entry: this.entry, touch: this.touch };
    if (
      expansion === null ||
      loaderHooks.cachedSource === undefined ||
      site.module.sealed ||
      site.module.builtIn
    )
      return prepare(this.form(index), onMacro);
    const thunk = expansion && withJournal(undefined, () => replay(expansion, site, onMacro));
    if (thunk !== undefined) return thunk;
    const form = this.form(index);
    return site.touch ? recording().record(form, stored, site, onMacro) : prepare(form, onMacro);
  }

  /** It is read as it would have been when the file was opened. */
  private form(index: number): Value {
    const now = options.read;
    options.read = this.readOptions;
    try {
      return this.forms[index] ?? this.file.formAt(this.markOf(index));
    } finally {
      options.read = now;
    }
  }

  private markOf(index: number) {
    return { ...this.entry.forms[index].mark, text: this.file.text };
  }
}
