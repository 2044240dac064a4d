/** A stream of CSV rows as Scheme data. It holds one piece of the input at a time. */
import type { Port } from "../../../shell/api/ports.ts";
import {
  detached,
  NIL,
  Pair,
  type Printer,
  SchemeObject,
  Str,
  type Value,
} from "../../../shell/api/values.ts";
import {
  isFilled,
  likelySeparators,
  type Newline,
  newlineIn,
  parseRows,
  type Row,
  SEPARATOR_NAMES,
} from "./rows.ts";
import { countLines, csvError, CsvText } from "./text.ts";

export interface CsvOptions {
  readonly header: boolean;
  readonly separator: string | undefined;
  readonly encoding: string | undefined;
  /** How many lines to pass over first. */
  readonly skip: number;
}

/** Spreadsheets leave empty columns after the last, so a last column with no name counts only if it has data. */
interface Header {
  readonly names: readonly Str[];
  /** The columns up to the last that has a name. */
  readonly named: number;
  /** The columns up to the last that has a name, or data in the first rows. */
  readonly used: number;
}

/** How many lines are looked at to find the separator, and the columns that are used. */
const SAMPLE_LINES = 100;

export class CsvReader extends SchemeObject {
  private readonly source: CsvText;
  private separator = ",";
  private newline: Newline = "\n";
  private header: Header | undefined = undefined;
  /** The text that `rows` came from, the number of its first line, and where what is not in `rows` starts. */
  private text = "";
  private line: number;
  private parsedTo = 0;
  private ended = false;
  /** The rows not yet delivered, last first. */
  private rows: Row[] = [];

  constructor(
    private readonly port: Port,
    private readonly options: CsvOptions,
  ) {
    super();
    this.line = port.line;
    this.source = new CsvText(port, options.encoding);
    this.findDialect();
  }

  /** The next row that is not blank, or `undefined` at the end. */
  next(): Value | undefined {
    for (let row; (row = this.nextRow()) !== undefined;) {
      if (row.fault !== undefined) throw this.error(row, row.fault);
      if (row.blank) continue;
      if (!this.options.header)
        return row.fields.reduceRight<Value>((rest, field) => new Pair(new Str(detached(field)), rest), NIL);
      if (this.header !== undefined) return this.named(row, this.header);
      this.header = this.headerFrom(row);
    }
    return undefined;
  }

  print(out: Printer): void {
    out.text("#<csv-reader>");
  }

  private headerFrom({ fields, end }: Row): Header {
    const names = fields.map((field) => Object.assign(new Str(detached(field.trim())), { readOnly: true }));
    const named = filledWidth(fields);
    if (named === names.length) return { names, named, used: named };
    this.readLines(SAMPLE_LINES - countLines(this.text, Infinity, end, this.newline));
    const sample = this.text.slice(end, this.afterLines(SAMPLE_LINES, end));
    const widths = parseRows(sample, this.separator, this.newline).map((row) => filledWidth(row.fields));
    return { names, named, used: Math.min(names.length, Math.max(named, ...widths)) };
  }

  private named(row: Row, { names, named, used }: Header): Value {
    const { fields } = row;
    const width = fields.length > used ? Math.max(used, filledWidth(fields)) : used;
    if (fields.length < named || width > names.length) {
      const advice =
        names.length === 1 ? "; if a title comes before the header, pass over it with #:skip" : "";
      throw this.error(
        row,
        `the header has ~a field${names.length === 1 ? "" : "s"}, but this row has ~a${advice}`,
        names.length,
        fields.length,
      );
    }
    let alist: Value = NIL;
    for (let i = width - 1; i >= 0; i--)
      alist = new Pair(new Pair(names[i], new Str(detached(fields[i] ?? ""))), alist);
    return alist;
  }

  private readLines(wanted: number): void {
    for (let lines = 0; !this.ended && lines < wanted;) {
      const piece = this.readMore();
      lines += Math.max(countLines(piece, Infinity), countLines(piece.slice(0, -1), Infinity, 0, "\r"));
    }
  }

  private findDialect(): void {
    const { separator, skip } = this.options;
    this.readLines(skip + (separator === undefined ? SAMPLE_LINES : 1));
    this.newline = newlineIn(this.text);
    this.parsedTo = this.afterLines(skip);
    // Excel takes a first line such as sep=; as a declaration.
    const declared = /^"?sep=([^"\r\n])"?(?:\r\n?|\n)/i.exec(
      this.text.slice(this.parsedTo, this.parsedTo + 9),
    );
    this.parsedTo += declared?.[0].length ?? 0;
    this.separator = separator ?? declared?.[1] ?? this.guessSeparator();
  }

  private guessSeparator(): string {
    const end = this.afterLines(SAMPLE_LINES);
    const whole = this.ended && end === this.text.length;
    const likely = likelySeparators(this.text.slice(this.parsedTo, end), this.newline, whole);
    if (likely.length === 1) return likely[0];
    const names = likely.map((separator) => SEPARATOR_NAMES[separator]).join(" or by ");
    throw csvError(
      this.port,
      this.line,
      "the fields may be separated by ~a; say which with #:separator",
      names,
    );
  }

  private afterLines(count: number, at = this.parsedTo): number {
    for (; count > 0 && at < this.text.length; count--)
      at = this.text.indexOf(this.newline, at) + 1 || this.text.length;
    return at;
  }

  private nextRow(): Row | undefined {
    while (this.rows.length === 0) {
      this.line += countLines(this.text, this.parsedTo, 0, this.newline);
      this.text = this.text.slice(this.parsedTo);
      this.parsedTo = 0;
      if (this.ended && this.text === "") return undefined;
      const rows = parseRows(this.text, this.separator, this.newline);
      this.parsedTo = this.ended ? this.text.length : (rows.pop()?.start ?? 0);
      this.rows = rows.reverse();
      if (rows.length > 0) break;
      // Doubling the text before it is parsed again keeps a very long row linear.
      const enough = this.text.length < 4096 ? 0 : 2 * this.text.length;
      do this.readMore();
      while (!this.ended && this.text.length < enough);
    }
    return this.rows.pop();
  }

  private readMore(): string {
    const piece = this.ended ? "" : this.source.next();
    this.text += piece;
    this.ended = piece === "";
    return piece;
  }

  private error(row: Row, message: string, ...irritants: Value[]): unknown {
    return csvError(
      this.port,
      this.line + countLines(this.text, row.start, 0, this.newline),
      message,
      ...irritants,
    );
  }
}

function filledWidth(fields: readonly string[]): number {
  return fields.findLastIndex(isFilled) + 1;
}
