/**
 * The ways in which a time may be written, as regexps whose groups are named for fields. strptime(3) is not used: it
 * has no fractions, ignores the names of zones, and reads the names of months only in the user's language.
 */
import { miscError } from "../../../shell/api/primitives.ts";
import { Str } from "../../../shell/api/values.ts";

const OFFSET = String.raw`[-+\u2212]\d\d(?::?\d\d(?::\d\d)?)?`;
const ZONE = String.raw`(?<zone>(?:GMT|UTC)?${OFFSET}|[a-z]{1,5})`;
const FRACTION = String.raw`(?:[.,](?<fraction>\d+))?`;
const CLOCK = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)${FRACTION})?`;
const ISO_CLOCK = String.raw`(?:(?:T|\s+)(?<hour>\d\d|\d(?=:))(?::?(?<minute>\d\d)(?::?(?<second>\d\d)${FRACTION})?)?\s*${ZONE}?(?:\[[\w/+-]+\]|(?<=\d) [a-z]{3,5})?)?`;
const WEEKDAY = String.raw`(?:(?<weekday>[a-z]{3,9}),?\s*)?`;
const COMMENT = String.raw`(?:\s*\(.*\))?`;

const whole = (source: string) => new RegExp(`^${source}$`, "i");

export const STANDARD_PATTERNS = [
  // ISO 8601: 2025-03-29, 20250329, 2025-03, 2025-W13-6 and 2025-088, each with or without a time.
  String.raw`(?<year>\d{4})(?<dash>-?)(?<month>\d\d)\k<dash>(?<day>\d\d)${ISO_CLOCK}`,
  String.raw`(?<year>\d{4})-(?<month>\d\d)`,
  String.raw`(?<year>\d{4})-?W(?<week>\d\d)(?:-?(?<dayOfWeek>[1-7]))?${ISO_CLOCK}`,
  String.raw`(?<year>\d{4})-(?<dayOfYear>\d{3})${ISO_CLOCK}`,
  // Mail and HTTP: Sat, 29 Mar 2025 11:00:00 GMT, and the older Saturday, 29-Mar-25 11:00:00 GMT.
  String.raw`${WEEKDAY}(?<day>\d\d?)[-\s]+(?<monthName>[a-z]{3,9})[-\s]+(?<year>\d{4}|\d\d)(?:\s+${CLOCK}\s*${ZONE}?${COMMENT})?`,
  // asctime, date, git and openssl: Sat Mar 29 11:00:00 2025, with a zone before or after the year.
  String.raw`(?:(?<weekday>[a-z]{3,9})\s+)?(?<monthName>[a-z]{3,9})\s+(?<day>\d\d?)\s+${CLOCK}\s+(?<year>\d{4})(?:\s+${ZONE})?`,
  String.raw`(?<weekday>[a-z]{3,9})\s+(?<monthName>[a-z]{3,9})\s+(?<day>\d\d?)\s+${CLOCK}(?:\s+(?<half>[ap]m))?\s+${ZONE}\s+(?<year>\d{4})`,
].map(whole);

const SHORTHANDS: Record<string, string | undefined> = {
  F: "%Y-%m-%d",
  T: "%H:%M:%S",
  R: "%H:%M",
  D: "%m/%d/%y",
  r: "%I:%M:%S %p",
};

/** The letters of directives, the field that they give, and what it looks like. */
const DIRECTIVES: [letters: string, field: string, source: string][] = [
  ["Y", "year", "\\d{4}"],
  ["y", "year", "\\d\\d"],
  ["m", "month", "\\d\\d?"],
  ["bBh", "monthName", "[a-z]{3,9}"],
  ["de", "day", " ?\\d\\d?"],
  ["j", "dayOfYear", "\\d{1,3}"],
  ["aA", "weekday", "[a-z]{3,9}"],
  ["HkIl", "hour", " ?\\d\\d?"],
  ["pP", "half", "[ap]m"],
  ["M", "minute", "\\d\\d?"],
  ["S", "second", "\\d\\d?"],
  ["fN", "fraction", "\\d+"],
  ["s", "epoch", "-?\\d{1,12}"],
  ["z", "zone", `Z|GMT|UTC|${OFFSET}`],
  ["Z", "zoneName", `[a-z]{1,5}|${OFFSET}`],
];

let latest: { format: string; pattern: RegExp } | undefined;

/** A log has the same format on every line, so the latest is kept. */
export function patternFor(format: string): RegExp {
  if (latest?.format !== format) latest = { format, pattern: compile(format) };
  return latest.pattern;
}

function compile(format: string): RegExp {
  const fields = new Set<string>();
  const translate = (piece: string, letter: string | undefined) => {
    if (letter === undefined) return /\s/.test(piece) ? "\\s+" : `\\${piece}`;
    if ("%nt".includes(letter) && letter !== "") return letter === "%" ? "%" : "\\s+";
    const [, field, source] = DIRECTIVES.find(([letters]) => letter !== "" && letters.includes(letter)) ?? [];
    if (field === undefined || fields.has(field)) {
      const fault = field === undefined ? "cannot be read" : "gives a field for the second time";
      throw miscError("In the format ~S, ~A ~A", [new Str(format), piece, fault]);
    }
    fields.add(field);
    return `(?<${field}>${source})`;
  };
  const plain = format
    .trim()
    .replace(/%(.)/g, (directive, letter: string) => SHORTHANDS[letter] ?? directive);
  return whole(plain.replace(/%[-_:\d]?(.?)|\s+|[\\^$.*+?()[\]{}|]/g, translate));
}
