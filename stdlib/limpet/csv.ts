/** Reading and writing CSV. */
import { currentInput, currentOutput, inputPort } from "../../shell/api/ports.ts";
import {
  any,
  index,
  instanceOf,
  Library,
  listOf,
  named,
  optional,
  orFalse,
  text,
  truth,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import { arrayToList, Char, Str, type Value } from "../../shell/api/values.ts";
import { CsvReader } from "./csv/reader.ts";
import { columnTypes } from "./csv/types.ts";
import { csvText } from "./csv/writer.ts";
import { fileOrInputPort, fileOrOutputPort, withPort } from "./data/ports.ts";

export const library = new Library();

const separatorChar: Type<string> = (value, position) => {
  const char =
    value instanceof Char ? String.fromCodePoint(value.codePoint) : value instanceof Str ? value.text : "";
  if (/^[^"\r\n\ufeff]$/u.test(char)) return char;
  throw wrongType(value, position, "one character that is not a quote or a line end");
};

const decimalMark: Type<"." | ","> = (value, position) => {
  const mark = separatorChar(value, position);
  if (mark === "." || mark === ",") return mark;
  throw wrongType(value, position, "a point or a comma");
};

library.define(
  "read-csv source header separator encoding skip types decimal",
  [
    optional(fileOrInputPort),
    named(truth, false),
    named(orFalse(separatorChar)),
    named(orFalse(text)),
    named(orFalse(index)),
    named(columnTypes, []),
    named(orFalse(decimalMark)),
  ],
  "Return the rows of SOURCE, a file name or a port, as lists of strings. With #:header #t, the first row names the " +
    "columns, and the others are alists. The separator and the encoding are found unless they are given. " +
    "Title lines above a header are passed over, or exactly SKIP lines. TYPES is an alist of columns and their " +
    "types, such as number, and DECIMAL is the decimal mark of numbers.",
  (source = currentInput(), header, separator, encoding, skip, types, decimal) =>
    withPort(source, "r", (port) => {
      const reader = new CsvReader(port, { header, separator, encoding, skip, types, decimal });
      const rows: Value[] = [];
      for (let row; (row = reader.next()) !== undefined;) rows.push(row);
      return arrayToList(rows);
    }),
);

library.define(
  "%csv-reader port header separator encoding skip types decimal",
  [
    inputPort,
    truth,
    orFalse(separatorChar),
    orFalse(text),
    orFalse(index),
    columnTypes,
    orFalse(decimalMark),
  ],
  "Start reading CSV from PORT.",
  (port, header, separator, encoding, skip, types, decimal) =>
    new CsvReader(port, { header, separator, encoding, skip, types, decimal }),
);

library.define(
  "%csv-next reader",
  [instanceOf(CsvReader)],
  "Return the next row, or #f.",
  (reader) => reader.next() ?? false,
);

library.define(
  "write-csv rows destination separator escape-formulas crlf bom",
  [
    listOf(any),
    optional(fileOrOutputPort),
    named(separatorChar, ","),
    named(truth, true),
    named(truth, false),
    named(truth, false),
  ],
  "Write ROWS to DESTINATION, a file name or a port. Rows are lists of cells, or alists, whose keys make a header. " +
    "Text that a spreadsheet would run as a formula gets a ' in front, unless #:escape-formulas is #f.",
  (rows, destination = currentOutput(), separator, escapeFormulas, crlf, bom) => {
    // Every row is checked before the file is touched.
    const contents = csvText(rows, { separator, escapeFormulas, newline: crlf ? "\r\n" : "\n" });
    withPort(destination, "w", (port) => port.writeString(bom ? `\ufeff${contents}` : contents));
  },
);
