/** A stream of CSV rows as Scheme data. It holds one piece of the input at a time. */
import type { Port } from "../../../shell/api/ports.ts";
import {
  arrayToList,
  detached,
  Pair,
  type Printer,
  SchemeObject,
  Str,
  type Value,
} from "../../../shell/api/values.ts";
import {
  filledWidth,
  isFilled,
  likelySeparators,
  type Newline,
  newlineIn,
  parseRows,
  type Row,
  SEPARATOR_NAMES,
  withoutLeadingBlanks,
} from "./rows.ts";
import { countLines, csvError, CsvText } from "./text.ts";
import { fitsUnder, headerBelowTitles } from "./titles.ts";
import { type ColumnType, type DecimalMark, Misfit } from "./types.ts";

export interface CsvOptions {
  readonly header: boolean;
  readonly separator: string | undefined;
  readonly encoding: string | undefined;
  /** How many lines to pass over first. If that is not given, any title lines above a header are found. */
  readonly skip: number | undefined;
  readonly types: readonly ColumnType[];
  readonly decimal: "." | "," | undefined;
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
  /** The text that `rows` were parsed from, the number of its first line, and the offset of its unparsed part. */
  private text = "";
  private line: number;
  private parsedTo = 0;
  private ended = false;
  /** The rows not yet delivered, last first. */
  private rows: Row[] = [];
  private delivered = 0;
  /** Whether the blanks after each separator are to be dropped. */
  private spaced = false;
  /** By column, from 0. */
  private readonly converters: (ColumnType["convert"] | undefined)[] = [];

  constructor(
    private readonly port: Port,
    private readonly options: CsvOptions,
  ) {
    super();
    this.line = port.line;
    this.source = new CsvText(port, options.encoding);
    this.findDialect();
    if (options.header) this.findHeader();
    else this.assignTypes(undefined, []);
  }

  /** The next row that is not blank, or `undefined` at the end. */
  next(): Value | undefined {
    for (let row; (row = this.nextRow()) !== undefined;) {
      if (row.fault !== undefined) throw this.error(row, row.fault);
      if (row.blank) continue;
      if (this.options.header && this.header === undefined) {
        this.header = this.headerFrom(row);
        this.assignTypes(row, this.header.names);
        continue;
      }
      this.delivered++;
      return this.header
        ? this.named(row, this.header)
        : arrayToList(row.fields.map((_, i) => this.cell(row, i)));
    }
    return undefined;
  }

  print(out: Printer): void {
    out.text("#<csv-reader>");
  }

  private assignTypes(header: Row | undefined, names: readonly Str[]): void {
    for (const { column, convert } of this.options.types) {
      const index = typeof column === "number" ? column : names.findIndex((name) => name.text === column);
      if (index < 0 || (header !== undefined && index >= names.length)) {
        const known = header
          ? `the header has ${names.map((name) => name.text).join(", ")}`
          : "a name needs #:header #t";
        const message = "#:types names the column ~s, but ~a";
        const irritants = [typeof column === "number" ? column : new Str(column), new Str(known)];
        throw header
          ? this.error(header, message, ...irritants)
          : csvError(this.port, this.line, message, ...irritants);
      }
      this.converters[index] ??= convert;
    }
  }

  private cell(row: Row, index: number): Value {
    const field = detached(row.fields[index] ?? "");
    const convert = this.converters[index];
    if (convert === undefined) return new Str(field);
    // Spreadsheets separate by semicolons where numbers have a decimal comma.
    const mark: DecimalMark = this.options.decimal ?? (this.separator === ";" ? "either" : "point-likely");
    const value = convert(field, mark);
    if (!(value instanceof Misfit)) return value;
    const column = this.header?.names[index] ?? index;
    throw this.error(
      row,
      "row ~a, column ~s: ~s ~a",
      this.delivered,
      column,
      new Str(field),
      new Str(value.reason),
    );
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
        names.length === 1 || this.delivered === 1
          ? "; if a title comes before the header, pass over it with #:skip"
          : "";
      throw this.error(
        row,
        `the header has ~a field${names.length === 1 ? "" : "s"}, but this row has ~a${advice}`,
        names.length,
        fields.length,
      );
    }
    const members: Value[] = [];
    for (let i = 0; i < width; i++) members.push(new Pair(names[i], this.cell(row, i)));
    return arrayToList(members);
  }

  private readLines(wanted: number): void {
    for (let lines = 0; !this.ended && lines < wanted;) {
      const piece = this.readMore();
      lines += Math.max(countLines(piece, Infinity), countLines(piece.slice(0, -1), Infinity, 0, "\r"));
    }
  }

  private findDialect(): void {
    const { separator, skip = 0 } = this.options;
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

  /** Passes over any title lines, and sees whether the header has blanks after its separators. */
  private findHeader(): void {
    const filled = () => this.sample().rows.filter((row) => !row.blank);
    for (let tries = 0; !this.ended && tries < SAMPLE_LINES && filled().length < 2; tries++)
      this.readLines(1);
    const [first, second] = filled();
    if (first === undefined) return;
    // Read more only if the first two rows do not look like a table, so that a normal table on a pipe is not
    // delayed.
    if (second !== undefined && !fitsUnder(first, second)) this.readLines(SAMPLE_LINES - filled().length);
    const { text, rows } = this.sample();
    const found = this.options.skip === undefined ? headerBelowTitles(rows) : undefined;
    const start = this.afterLines(countLines(text, (found?.row ?? first).start, 0, this.newline));
    if (found?.certain === false) {
      const before = countLines(this.text, start, 0, this.newline);
      const message = "the header may be this line or the first; choose with #:skip ~a or #:skip 0";
      throw csvError(this.port, this.line + before, message, before);
    }
    this.parsedTo = start;
    const names = this.text
      .slice(start, this.afterLines(1))
      .replace(/"[^"]*"/g, "x")
      .split(this.separator);
    const later = names.slice(1).filter(isFilled);
    this.spaced = later.length > 0 && later.every((name) => name.startsWith(" "));
  }

  /** The first whole rows that have been read, parsed with the blanks after each separator removed. */
  private sample(): { text: string; rows: Row[] } {
    const end = this.afterLines(SAMPLE_LINES);
    const raw = this.text.slice(this.parsedTo, end);
    const text = this.separator === " " ? raw : withoutLeadingBlanks(raw, this.separator);
    const rows = parseRows(text, this.separator, this.newline);
    return { text, rows: this.ended && end === this.text.length ? rows : rows.slice(0, -1) };
  }

  private guessSeparator(): string {
    const end = this.afterLines(SAMPLE_LINES);
    const whole = this.ended && end === this.text.length;
    const likely = likelySeparators(
      this.text.slice(this.parsedTo, end),
      this.newline,
      whole,
      this.options.header,
    );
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
      if (this.spaced) this.text = withoutLeadingBlanks(this.text, this.separator);
      if (this.ended && this.text === "") return undefined;
      const rows = parseRows(this.text, this.separator, this.newline);
      this.parsedTo = this.ended ? this.text.length : (rows.pop()?.start ?? 0);
      this.rows = rows.reverse();
      if (rows.length > 0) break;
      // Double the text before parsing it again, so that a very long row takes linear time.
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
