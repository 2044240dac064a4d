/** Rows from CSV text, by Papa Parse, and finding out what separates their fields. */
import type Papa from "papaparse";

export interface Row {
  readonly fields: string[];
  /** Where in the text it starts, and where the next does. */
  readonly start: number;
  readonly end: number;
  /** What is wrong with its quotes. */
  readonly fault: string | undefined;
  /** Whether it holds only blanks and separators. A pair of quotes makes a row, even with nothing between them. */
  readonly blank: boolean;
}

const UNCLOSED = "a quoted field in this row is never closed";
const STRAY = 'text follows the closing quote of a field; a " inside quotes is written ""';
const SPACED = "a blank comes before an opening quote, so the quotes do not hold the field together";

export type Newline = "\n" | "\r";

/** The last row is what follows the last line end, and so may be empty or unfinished. */
export function parseRows(text: string, delimiter: string, newline: Newline): Row[] {
  const papa = require("papaparse") as typeof Papa;
  const rows: Row[] = [];
  // The line end in front keeps Papa Parse from taking a first character for a byte-order mark.
  papa.parse<string[]>(newline + text, {
    delimiter,
    newline,
    fastMode: false,
    step({ data: fields, errors, meta }) {
      const end = meta.cursor - 1;
      // In a file with CRLF, a field that is not quoted has kept the CR.
      const last = fields.length - 1;
      if (
        fields[last].endsWith("\r") &&
        text[text[end - 1] === "\n" ? end - 2 : end - 1] === "\r" &&
        !text.endsWith('\r"\r\n', end)
      ) {
        fields[last] = fields[last].slice(0, -1);
      }
      const start = rows.at(-1)?.end ?? 0;
      let fault = errors.length === 0 ? undefined : errors[0].code === "MissingQuotes" ? UNCLOSED : STRAY;
      const cutQuote = fields.find((field) => field[0] === " " && /^ +"[^"]*$/.test(field));
      if (cutQuote !== undefined && text.slice(start, end).includes(delimiter + cutQuote)) fault ??= SPACED;
      const blank = !fields.some(isFilled) && !text.slice(start, end).includes('"');
      rows.push({ fields, start, end, fault, blank });
    },
  });
  return rows.slice(1);
}

export function isFilled(field: string): boolean {
  return field.trim() !== "";
}

export function filledWidth(fields: readonly string[]): number {
  return fields.findLastIndex(isFilled) + 1;
}

/** `text` starts at a row. What is inside quotes stays as it is. */
export function withoutLeadingBlanks(text: string, separator: string): string {
  const mark = `\\u{${separator.codePointAt(0)!.toString(16)}}`;
  const fieldStart = new RegExp(`(?:(${mark}) *|([\\r\\n]|^))("[^"]*(?:""[^"]*)*"?)?`, "gu");
  return text.replace(fieldStart, "$1$2$3");
}

export function newlineIn(sample: string): Newline {
  const unquoted = sample.replace(/"[^"]*"/g, "");
  return unquoted.includes("\r") && !unquoted.includes("\n") ? "\r" : "\n";
}

export const SEPARATOR_NAMES: Record<string, string> = { ",": "commas", ";": "semicolons", "\t": "tabs" };

/**
 * The separators that fit `sample` best. There is only one, unless the sample is ambiguous. A separator's score is
 * the number of rows that it splits into the same number of fields. Unless `whole`, the sample may end in the
 * middle of a row. With `titled`, its first rows may be titles and not part of the table.
 */
export function likelySeparators(
  sample: string,
  newline: Newline,
  whole: boolean,
  titled: boolean,
): string[] {
  const scores = Object.keys(SEPARATOR_NAMES).map((separator) => {
    const all = parseRows(sample, separator, newline);
    const rows = (whole ? all : all.slice(0, -1)).filter((row) => !row.blank);
    const tally = new Map<number, number>();
    let fit = 0;
    for (const { fields, fault } of rows) {
      if (fault !== undefined || fields.length < 2) continue;
      tally.set(fields.length, (tally.get(fields.length) ?? 0) + 1);
      fit = Math.max(fit, tally.get(fields.length)!);
    }
    // A few semicolons or tabs in a file of one column are just text.
    const endsInTable = titled && fit > 1 && rows.slice(-fit).every(({ fields }) => fields.length > 1);
    if (2 * fit <= rows.length && rows[0]?.fields.length === 1 && !endsInTable) fit = 0;
    // Cutting in the wrong places leaves quotation marks inside fields.
    const tidy = all.every(
      ({ fields, fault }) => fault !== STRAY && !fields.some((field) => /[,;\t]"/.test(field)),
    );
    return { separator, score: fit === 0 ? 0 : 2 * fit + (tidy ? 1 : 0) };
  });
  const best = Math.max(...scores.map(({ score }) => score));
  return best === 0 ? [","] : scores.filter(({ score }) => score === best).map(({ separator }) => separator);
}
