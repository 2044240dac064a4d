/** From rows to CSV text. */
import { numberToString, toDouble } from "../../../shell/api/numbers.ts";
import { type Irritant, StandardError } from "../../../shell/api/primitives.ts";
import {
  Char,
  Flonum,
  isNumber,
  listToArray,
  Pair,
  Ratio,
  Str,
  Sym,
  type Value,
} from "../../../shell/api/values.ts";
import { isFilled } from "./rows.ts";

export interface CsvStyle {
  readonly separator: string;
  readonly newline: string;
  readonly escapeFormulas: boolean;
}

const FORMULA = /^(?:\s*[=+\-@＝＋－＠]|[\t\r])/;
const PLAIN_NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE][+-]?\d+)?$/;
/** Every separator that a reader might guess is quoted, whichever is in use. */
const NEEDS_QUOTES = /[",;\t\r\n]|^[ \ufeff]| $/;

function refusal(index: number, message: string, ...irritants: Irritant[]): StandardError {
  return new StandardError("csv-error", undefined, `row ~a: ${message}`, [index + 1, ...irritants]);
}

/** Rows that are association lists get a header, from the keys of the first. */
export function csvText(rows: Value[], style: CsvStyle): string {
  const table = rows.map((row, index) => {
    const cells = Array.isArray(row) ? row : listToArray(row);
    if (cells === undefined) throw refusal(index, "~s is not a list", row);
    return cells;
  });
  const line = (cells: Value[], index: number) => {
    const fields = cells.map((cell) => field(cell, index, style));
    // Readers skip a line that holds only blanks and separators.
    if (fields.length > 0 && !fields.some(isFilled)) fields[0] = `"${fields[0]}"`;
    return fields.join(style.separator) + style.newline;
  };
  if (!(table[0]?.[0] instanceof Pair)) return table.map(line).join("");
  const names = [...columnsOf(table[0], 0).keys()];
  const header = line(
    names.map((name) => new Str(name)),
    0,
  );
  return (
    header + table.map((cells, index) => line(inOrder(columnsOf(cells, index), names, index), index)).join("")
  );
}

function columnsOf(cells: Value[], index: number): Map<string, Value> {
  const columns = new Map<string, Value>();
  for (const cell of cells) {
    if (!(cell instanceof Pair)) throw refusal(index, "~s is not a pair of a name and a value", cell);
    const name = textOf(cell.car, index);
    if (columns.has(name)) throw refusal(index, "two columns have the name ~s", name);
    columns.set(name, cell.cdr);
  }
  return columns;
}

function inOrder(columns: Map<string, Value>, names: string[], index: number): Value[] {
  const cells = names.map((name) => columns.get(name) ?? new Str(""));
  for (const name of names) columns.delete(name);
  for (const name of columns.keys()) throw refusal(index, "the column ~s is not in the first row", name);
  return cells;
}

function textOf(cell: Value, index: number): string {
  if (cell instanceof Str) return cell.text;
  if (cell instanceof Sym) return cell.name;
  if (cell instanceof Char) return String.fromCodePoint(cell.codePoint);
  if (typeof cell === "boolean") return String(cell);
  // A spreadsheet would take 1/2 for a date.
  if (isNumber(cell)) return numberToString(cell instanceof Ratio ? new Flonum(toDouble(cell)) : cell);
  throw refusal(index, "~s is not a string, a number, a symbol or a boolean", cell);
}

function field(cell: Value, index: number, { separator, escapeFormulas }: CsvStyle): string {
  let text = textOf(cell, index);
  if (escapeFormulas && FORMULA.test(text) && !PLAIN_NUMBER.test(text)) text = `'${text}`;
  return NEEDS_QUOTES.test(text) || text.includes(separator) ? `"${text.replaceAll('"', '""')}"` : text;
}
