/** The report of an uncaught exception: its place and cause, the source line, the callers and a likely fix. */
import { excerpt } from "./excerpt.ts";
import { hintFor } from "./hints.ts";
import { pastedCharacterNote } from "../reader/pasted-characters.ts";
import { placesOfRaise } from "../runtime/exceptions/places.ts";
import { exceptionKind } from "../runtime/exceptions/throws.ts";
import { formatPosition, type Place, type Position, typedEntry } from "../runtime/values/place.ts";
import { intern, type Value } from "../runtime/values/values.ts";
import { masked } from "../runtime/printer/masking.ts";
import { coloursWanted, RESET, STYLES } from "../terminal/colours.ts";

/** How many lines of callers a report has, at most. */
const MOST_CALLERS = 12;
/** The longest cycle of calls that is recognised as a recursion, and so is shown only once. */
const LONGEST_CYCLE = 4;

/** `own` is the place that the exception itself gives, if any. */
export function layOutReport(
  exception: Value,
  own: Position | undefined,
  cause: string,
  terminal: boolean,
): string {
  const paint = (style: string, text: string) => (terminal && coloursWanted() ? style + text + RESET : text);
  const places = placesOfRaise(exception);
  const read = own === undefined ? splitReadError(exception, cause) : undefined;
  const head = own ?? read?.position ?? places[0];
  const callers = places.length > 0 && onSameLine(head, places[0]) ? places.slice(1) : places;
  const lines = [
    `${head === undefined ? "limpet" : formatPosition(head)}: ${paint(STYLES.error, read?.cause ?? cause)}`,
  ];
  const quoted = head?.file !== undefined && head.file !== typedEntry.name && excerpt(head);
  // Masking a secret changes the line's length, so the mark would point to the wrong place and is left out.
  if (quoted && masked(quoted.line) !== quoted.line) lines.push(masked(quoted.line));
  else if (quoted) lines.push(quoted.line, quoted.indent + paint(STYLES.error, quoted.mark));
  lines.push(...callerLines(callers));
  const note = head && !read && pastedCharacterNote(head.file, head.line);
  const hint = note ? undefined : hintFor(exception, cause, head);
  if (note) lines.push(note);
  if (hint) lines.push(`  ${paint(STYLES.constant, "hint:")} ${masked(hint)}`);
  return `${lines.join("\n")}\n`;
}

/** Splits the message of a read error into its position and its cause, since the reader puts both in the message. */
export function splitReadError(
  exception: Value,
  message: string,
): { position: Position; cause: string } | undefined {
  const parts =
    exceptionKind(exception) === intern("read-error") && /^([^\n]*?):(\d+):(\d+): (.*)/s.exec(message);
  if (!parts) return undefined;
  return {
    position: { file: parts[1], line: Number(parts[2]) - 1, column: Number(parts[3]) - 1 },
    cause: parts[4],
  };
}

function onSameLine(a: Position, b: Position): boolean {
  return a.file === b.file && a.line === b.line;
}

/** The "called from" lines of a report. The calls of a recursion are shown only once. */
function callerLines(callers: readonly Place[]): string[] {
  const all = callers.map(
    (place) =>
      `  called from ${formatPosition(place)}${place.procedure === undefined ? "" : ` in ${place.procedure}`}`,
  );
  const lines: string[] = [];
  for (let start = 0; start < all.length;) {
    const turn = all.slice(start, start + cycleLength(all, start));
    if (turn.length === 0) lines.push(all[start++]);
    for (const line of turn) lines.push(`${line} (repeatedly)`);
    while (turn.includes(all[start])) start++;
  }
  if (lines.length <= MOST_CALLERS) return lines;
  return [...lines.slice(0, MOST_CALLERS - 4), "  ...", ...lines.slice(-3)];
}

/** The length of the group of lines at `start` that is repeated straight after itself, or 0 if there is none. */
function cycleLength(lines: readonly string[], start: number): number {
  for (let length = 1; length <= LONGEST_CYCLE; length++) {
    if (lines.slice(start, start + length).every((line, i) => line === lines[start + length + i]))
      return length;
  }
  return 0;
}
