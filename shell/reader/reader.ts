/** The reader: from source text to syntax objects, and from a port to syntax objects or plain data. */
import { options, type ReadOptions } from "../runtime/printer/options.ts";
import { pastedCharacterNote } from "./pasted-characters.ts";
import type { Port } from "../runtime/ports/port.ts";
import { EOF, type Value } from "../runtime/values/values.ts";
import { hasOneLineShebang } from "./comments.ts";
import { hashProcedures } from "./hash-syntax.ts";
import { type Mode, Parser } from "./parser.ts";
import { PortScanner } from "./port-scanner.ts";
import { ReadError } from "./scanner.ts";
import { TextScanner } from "./text-scanner.ts";

export { ReadError };

/** A point between two data, to read again from. */
export interface ReaderMark {
  readonly text: string;
  readonly at: number;
  readonly line: number;
  readonly lineStart: number;
  readonly overrides: Partial<ReadOptions> | undefined;
}

/** Reads the forms of a program. */
export class SourceReader {
  private readonly scanner: TextScanner;
  private readonly parser: Parser;

  constructor(text: string, file: string | undefined) {
    this.scanner = new TextScanner(text, file);
    this.parser = new Parser(this.scanner, "source");
    if (hasOneLineShebang(text)) this.scanner.restOfLine();
  }

  /** The next form as a syntax object, or `undefined` at the end. */
  read(): Value | undefined {
    this.scanner.loadOptions();
    const { file, line } = this.scanner;
    try {
      return this.parser.read();
    } catch (error) {
      const note = pastedCharacterNote(file, line, this.scanner.line);
      if (error instanceof ReadError && note !== undefined) error.addLine(note);
      throw error;
    }
  }

  mark(): ReaderMark {
    const { text, at, line, lineStart, overrides } = this.scanner;
    return { text, at, line, lineStart, overrides };
  }

  reset(mark: ReaderMark): void {
    Object.assign(this.scanner, mark);
  }
}

/** The next form as a syntax object, or the end-of-file object. */
export function readSyntax(port: Port, mode: "source" | "syntax" = "source"): Value {
  return readPort(port, mode);
}

/** The next datum, or the end-of-file object. */
export function readDatum(port: Port): Value {
  return readPort(port, "datum");
}

/** The forms up to the end of a line, as the prompt takes them. It waits for another line only inside a form. */
export function readLineOfForms(port: Port): Value[] {
  const scanner = new PortScanner(port);
  try {
    const parser = new Parser(scanner, "source");
    const forms: Value[] = [];
    for (let form; (form = parser.read(true)) !== undefined;) forms.push(form);
    return forms;
  } finally {
    scanner.release();
  }
}

function readPort(port: Port, mode: Mode): Value {
  const scanner = new PortScanner(port);
  try {
    const datum = new Parser(scanner, mode).read();
    // A terminal's end of file is delivered once.
    if (datum === undefined) port.readChar();
    return datum ?? EOF;
  } finally {
    scanner.release();
  }
}

const seen = { version: 0, options: options.read, procedures: hashProcedures.value };

/** A number that changes whenever the same text might be read differently. */
export function readerVersion(): number {
  if (seen.options !== options.read || seen.procedures !== hashProcedures.value) {
    seen.options = options.read;
    seen.procedures = hashProcedures.value;
    seen.version++;
  }
  return seen.version;
}
