/** The text of a settings file, with plain newlines, and errors that name a place in it. */
import { ESCAPED_BYTE } from "../../../posix/text.ts";
import { type Port, readAllText } from "../../../shell/api/ports.ts";
import { StandardError } from "../../../shell/api/primitives.ts";
import { Str } from "../../../shell/api/values.ts";
import { detectWideEncoding } from "../data/ports.ts";

/** In lower case, each is the start of its procedures' names and of its errors' key. */
export type FormatName = "YAML" | "TOML" | "INI" | "dotenv";

export function formatError(format: FormatName, message: string): StandardError {
  return new StandardError(`${format.toLowerCase()}-error`, undefined, "~a", [message]);
}

export class Source {
  readonly text: string;

  /** `linesBefore` have already been read from the file. */
  constructor(
    readonly format: FormatName,
    text: string,
    readonly file?: string,
    private readonly linesBefore = 0,
  ) {
    // A lone CR ends a line only in a file that has no LF, as on old Macs.
    this.text = text.replace(/^\ufeff/, "").replace(text.includes("\n") ? /\r\n/g : /\r/g, "\n");
  }

  /** Takes what `read` gives, which by default is the rest of `port`. */
  static from(format: FormatName, port: Port, read: (port: Port) => string = readAllText): Source {
    detectWideEncoding(port);
    const { line, filename } = port;
    return new Source(format, read(port), filename instanceof Str ? filename.text : undefined, line);
  }

  /** `at` is an index into `text`. */
  error(at: number, reason: string): StandardError {
    const lines = this.text.slice(0, at).split("\n");
    const [line, column] = [this.linesBefore + lines.length, Array.from(lines.at(-1)!).length + 1];
    const place =
      this.file === undefined ? `line ${line}, column ${column}` : `${this.file}:${line}:${column}`;
    return formatError(this.format, `${place}: bad ${this.format}: ${reason}`);
  }

  requireUnicode(): void {
    const at = this.text.search(ESCAPED_BYTE);
    if (at >= 0) throw this.error(at, "this is not UTF-8; name the file's encoding with #:encoding");
  }
}
