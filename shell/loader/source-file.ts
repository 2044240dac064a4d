/** The forms of a file, one at a time. They are read ahead, and read again if the script changes the reader. */
import { Errno } from "../../posix/errno.ts";
import { observers } from "../expander/hooks.ts";
import { bundledFile } from "./bundled-files.ts";
import { noteSource } from "./load-path.ts";
import { type ReaderMark, readerVersion, SourceReader } from "../reader/reader.ts";
import { attempt } from "../runtime/exceptions/attempt.ts";
import { systemError } from "../runtime/exceptions/errors.ts";
import { decodeSource } from "../runtime/ports/source-text.ts";
import { sourceTexts } from "../runtime/values/place.ts";
import type { Value } from "../runtime/values/values.ts";
import { readWholeFile } from "../system/files/opening.ts";

export class SourceFile {
  /** Set by the checker and the language server. Gives a text to use in place of what the file holds. */
  static substitute: ((path: string) => string | undefined) | undefined = undefined;

  private readonly reader: SourceReader;
  private forms: Value[] = [];
  /** Where each of `forms` starts, and then where the last ends. */
  private marks: ReaderMark[];
  private next = 0;
  private version = -1;

  constructor(
    readonly text: string,
    file: string | undefined,
  ) {
    if (file !== undefined) sourceTexts.set(file, text);
    observers.onSourceText?.(text);
    this.reader = new SourceReader(text, file);
    this.marks = [this.reader.mark()];
  }

  static open(path: string): SourceFile {
    try {
      const text = SourceFile.substitute?.(path) ?? decodeSource(bundledFile(path) ?? readWholeFile(path));
      noteSource(path);
      return new SourceFile(text, path);
    } catch (error) {
      throw error instanceof Errno ? systemError(error.errno, path, "open-file") : error;
    }
  }

  /** Whether the reader has changed since the forms were read ahead, so that `remaining` may now be different. */
  get stale(): boolean {
    return this.version !== readerVersion();
  }

  /** The forms still to come, as far as they can be read now. */
  remaining(): Value[] {
    if (this.stale) this.readAhead();
    return this.forms.slice(this.next);
  }

  /** The next form, or `undefined` at the end. A read error is raised only when its turn comes. */
  take(): Value | undefined {
    if (this.stale) this.readAhead();
    if (this.next === this.forms.length) {
      this.reader.reset(this.marks[this.next]);
      if (!this.readOne()) return undefined;
    }
    return this.forms[this.next++];
  }

  /** All the forms, each with the point where it starts. Returns `undefined` if one of them cannot be read yet. */
  whole(): { form: Value; mark: ReaderMark }[] | undefined {
    if (!this.readAhead()) return undefined;
    return this.forms.map((form, i) => ({ form, mark: this.marks[i] }));
  }

  /** The form at a point that `whole` gave. */
  formAt(mark: ReaderMark): Value {
    this.reader.reset(mark);
    return this.reader.read()!;
  }

  /** Goes on from a point that `whole` gave. */
  skipTo(mark: ReaderMark): void {
    this.marks = [mark];
    this.next = 0;
    this.version = -1;
  }

  private readOne(): boolean {
    const form = this.reader.read();
    if (form === undefined) return false;
    this.forms.push(form);
    this.marks.push(this.reader.mark());
    return true;
  }

  /** Reads as many of the remaining forms as it can. Returns whether it reached the end of the file. */
  private readAhead(): boolean {
    this.marks = [this.marks[this.next]];
    this.forms = [];
    this.next = 0;
    this.reader.reset(this.marks[0]);
    const readAll = () => {
      while (this.readOne());
      return true;
    };
    const complete = attempt(readAll, () => false);
    this.version = readerVersion();
    return complete;
  }
}
