/**
 * Backtraces. Compiled code keeps no record of where it is. Instead, each source position starts a new line of the
 * generated JavaScript, and the script's URL lists the positions by line. V8's own stack trace can then be
 * translated.
 */
import type { Site } from "./frames.ts";
import { unpacked } from "./packed-frames.ts";
import { heapChains } from "./registers.ts";
import { captureWholeStack, type SchemeError } from "../exceptions/errors.ts";
import type { Place } from "../values/place.ts";

const SCHEME = "limpet:";
const MOST_PLACES = 200;
/** `new Function` puts two lines before the text, whose own first line has no place. */
const FIRST_LINE = 4;

/** File and procedure names, which a URL gives by number. */
const names: (string | undefined)[] = [];
const numbers = new Map<string | undefined, number>();

function numberOf(name: string | undefined): number {
  let number = numbers.get(name);
  if (number === undefined) numbers.set(name, (number = names.push(name) - 1));
  return number;
}

/** `code`, which has a line for each of `lines`, with its URL. */
export function withPlaces(code: string, lines: readonly Place[]): string {
  if (lines.length === 0) return code;
  let url = SCHEME;
  for (const { file, line, column, procedure } of lines)
    url += `${numberOf(file)}.${line}.${column}.${numberOf(procedure)},`;
  return `${code}\n//# sourceURL=${url}`;
}

/** The script's own calls that are under way, innermost first: as they were when `error` was made, or as they are. */
export function currentPlaces(error?: SchemeError): Place[] {
  return withoutRepeatedForms([...placesIn(error?.trace ?? liveTrace()), ...placesOnHeap()]);
}

export function heapPlaces(): Place[] {
  return withoutRepeatedForms(placesOnHeap());
}

/** Leaves out the top-level form that is being loaded, unless tail calls have left no other trace of it. */
function withoutRepeatedForms(places: Place[]): Place[] {
  return places.filter(
    ({ loading, file }, i) =>
      !loading || i === 0 || places[i - 1].procedure !== undefined || places[i - 1].file !== file,
  );
}

/**
 * Far from the innermost call, each call site is listed only once, so that the callers of a deep recursion still
 * fit in.
 */
function placesOnHeap(): Place[] {
  const places: Place[] = [];
  const seen = new Set<Site>();
  let previous: Site | undefined;
  for (let frame of heapChains()) {
    for (; frame !== undefined; previous = frame.site, frame = frame.next) {
      frame = unpacked(frame);
      const { site } = frame;
      if (places.length >= MOST_PLACES && (site === previous || seen.has(site))) continue;
      seen.add(site);
      const place = site.place(frame);
      if (place !== undefined) places.push(place);
    }
  }
  return places;
}

function liveTrace(): object {
  const trace = {};
  captureWholeStack(trace);
  return trace;
}

function placesIn(trace: { stack?: string }): Place[] {
  const tables = new Map<string, string[]>();
  return (trace.stack ?? "").split("\n").flatMap((entry) => {
    const start = entry.indexOf(SCHEME);
    if (start < 0) return [];
    const [table, line] = entry.slice(start + SCHEME.length).split(":");
    if (!tables.has(table)) tables.set(table, table.split(","));
    const fields = tables.get(table)![Number(line) - FIRST_LINE]?.split(".").map(Number);
    if (fields?.length !== 4) return [];
    return { file: names[fields[0]], line: fields[1], column: fields[2], procedure: names[fields[3]] };
  });
}
