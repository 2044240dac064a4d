/** Finding the header of a CSV file among its first rows, below any title lines. */
import { filledWidth, isFilled, type Row } from "./rows.ts";

/** A header is looked for no further down than this many rows that are not blank. */
const MOST_TITLES = 20;

/** Whether a field is a number, a date, a price or the like, which is unlikely in a header. */
function isFigure(field: string | undefined): boolean {
  return field !== undefined && /\d/.test(field) && !/\p{L}/u.test(field);
}

export function fitsUnder(header: Row, { fields }: Row): boolean {
  return fields.length >= filledWidth(header.fields) && filledWidth(fields) <= header.fields.length;
}

/** The first column may lack a name, as an index does, and columns may be named for years. */
function looksLikeHeader({ fields }: Row): boolean {
  const names = fields.slice(0, filledWidth(fields));
  return names.length > 1 && names.slice(1).every(isFilled) && !isFigure(names[0]);
}

/** Whether some column has a word in `header` and only figures in `body`. */
function standsOut(header: Row, body: Row[]): boolean {
  return header.fields.some((name, i) => {
    const column = body.map(({ fields }) => fields[i] ?? "").filter(isFilled);
    return isFilled(name) && !isFigure(name) && column.length > 0 && column.every(isFigure);
  });
}

/**
 * Gives the row that is the header, if title lines come before it. It is not `certain` if those lines could also be
 * the start of a table. With `undefined`, the first row is the header.
 */
export function headerBelowTitles(sample: Row[]): { row: Row; certain: boolean } | undefined {
  const rows = sample.filter((row) => !row.blank);
  for (let i = 1; i < Math.min(rows.length - 1, MOST_TITLES + 1); i++) {
    const [above, row, body] = [rows.slice(0, i), rows[i], rows.slice(i + 1)];
    const fitting = body.filter((next) => fitsUnder(row, next));
    if (!looksLikeHeader(row) || !fitsUnder(row, body[0]) || 2 * fitting.length <= body.length) continue;
    const widths = above.map(({ fields }) => filledWidth(fields));
    if (widths.every((width) => width <= 1)) {
      // A spreadsheet pads a title with separators, but it also pads a header whose other columns have no names.
      const padded = fitsUnder(rows[0], row) && rows[i - 1].end === row.start;
      return padded && row.fields.some(isFigure) ? undefined : { row, certain: true };
    }
    const isApart = rows[i - 1].end !== row.start;
    const isDistinct = standsOut(row, fitting);
    const isNarrower = widths.every((width) => width < filledWidth(row.fields));
    if (isNarrower ? !isApart && !isDistinct : !isApart || !isDistinct) continue;
    if (!fitsUnder(rows[0], row) || isNarrower) {
      const isTable = i > 1 && looksLikeHeader(rows[0]) && widths.every((width) => width === widths[0]);
      return { row, certain: !(isTable && standsOut(rows[0], above.slice(1))) };
    }
    // The first row is as wide as the table. If figures follow it, this is a table with a gap in it.
    if (above.some(({ fields }) => fields.some(isFigure)) || rows[0].fields.join() === row.fields.join())
      break;
    return {
      row,
      certain: widths.includes(1) && i > 1 && !above.every((title) => fitsUnder(rows[0], title)),
    };
  }
  return undefined;
}
