/** Rows printed in columns. */
import { currentOutput, displayToString, masked, outputPort } from "../../shell/api/ports.ts";
import {
  any,
  Library,
  listOf,
  miscError,
  named,
  optional,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import { visible, widthOf } from "../../shell/api/prompt.ts";
import { intern, listToArray, Pair, Str, Sym, type Value } from "../../shell/api/values.ts";

export const library = new Library();

const GAP = "  ";
const COLOUR = /(\x1b\[[\d;]*m)/;
/** Text that reads as an amount, as a field of a CSV file or a result of format-size does. */
const AMOUNT =
  /^[-+]?\p{Sc}?(?:\d[\d,]*(?:\.\d*)?|\.\d+)(?:e[-+]?\d+|\/\d+| ?%| ?(?:[kKMGTPE]i?)?B|[KMGT])?$/u;

interface Cell {
  readonly text: string;
  readonly width: number;
  readonly isAmount: boolean;
}

const sequence: Type<Value[]> = (value, position) => {
  const items = Array.isArray(value) ? value : listToArray(value);
  if (items === undefined) throw wrongType(value, position, "list or vector");
  return items;
};

const side: Type<boolean> = (value, position) => {
  if (value === intern("left") || value === intern("right")) return value === intern("right");
  throw wrongType(value, position, "left or right");
};

/** Colours pass through and take no room. Any other control character would spoil the layout, and is made visible. */
function cellOf(value: Value): Cell {
  const whole = value === intern("null") ? "" : masked(displayToString(value));
  const parts = whole.split(COLOUR).map((part, i) => (i % 2 === 0 ? visible(part) : part));
  const plain = parts.filter((_, i) => i % 2 === 0).join("");
  return { text: parts.join(""), width: widthOf(plain), isAmount: AMOUNT.test(plain) };
}

/** A row is a list or a vector of cells, or a pair such as `frequencies` gives. */
function cellsIn(row: Value): Value[] {
  if (Array.isArray(row)) return row;
  const cells = listToArray(row) ?? (row instanceof Pair ? [row.car, row.cdr] : undefined);
  if (cells === undefined) throw wrongType(row, 1, "row");
  return cells;
}

function isRecord(row: Value): boolean {
  const isMember = (item: Value) =>
    item instanceof Pair && (item.car instanceof Sym || item.car instanceof Str);
  return row instanceof Pair && (listToArray(row)?.every(isMember) ?? false);
}

/** Gives the rows as cells, and the keys that they were found by if they are alists. */
function tabulate(rows: Value[], columns: Value[] | undefined): { keys?: Value[]; body: Value[][] } {
  if (!rows.some(isRecord) || !rows.every((row) => isRecord(row) || cellsIn(row).length === 0)) {
    if (columns !== undefined && rows.length > 0) throw miscError("#:columns needs rows that are alists", []);
    return { keys: columns, body: rows.map(cellsIn) };
  }
  const records = rows.map((row) =>
    (cellsIn(row) as Pair[]).map(({ car, cdr }) => [displayToString(car), cdr] as const),
  );
  const keys = columns?.map((key) => displayToString(key)) ?? [
    ...new Set(records.flatMap((members) => members.map(([key]) => key))),
  ];
  return {
    keys: keys.map((key) => new Str(key)),
    body: records.map((members) =>
      keys.map((key) => members.find(([name]) => name === key)?.[1] ?? new Str("")),
    ),
  };
}

function layOut(header: Cell[] | undefined, body: Cell[][], toRight: boolean[]): string[] {
  const rows = header === undefined ? body : [header, ...body];
  const widths: number[] = [];
  for (const row of rows) row.forEach(({ width }, i) => (widths[i] = Math.max(widths[i] ?? 0, width)));
  const right = widths.map((_, i) => {
    const filled = body.flatMap((row) => (row[i] === undefined || /^-?$/.test(row[i].text) ? [] : row[i]));
    return toRight[i] ?? (filled.length > 0 && filled.every((cell) => cell.isAmount));
  });
  const pad = ({ text, width }: Cell, i: number) =>
    right[i] ? " ".repeat(widths[i] - width) + text : text + " ".repeat(widths[i] - width);
  return rows.map((row) => row.map(pad).join(GAP).trimEnd());
}

library.define(
  "print-table rows port header columns align",
  [sequence, optional(outputPort), named(any, true), named(sequence), named(listOf(side), [])],
  "Print ROWS in aligned columns, with numbers to the right. A row is a list of cells, or an alist. HEADER is a list " +
    "of titles, or #f for none; by default the keys of alists are used. COLUMNS lists the keys to show, and ALIGN " +
    "gives left or right for each column.",
  (rows, port = currentOutput(), header, columns, align) => {
    const { keys, body } = tabulate(rows, columns);
    const titles = header === true ? keys : header === false ? undefined : sequence(header, 0);
    const cells = body.map((row) => row.map(cellOf));
    for (const line of layOut(titles?.map(cellOf), cells, align)) port.writeString(`${line}\n`);
  },
);
