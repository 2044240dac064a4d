/** The counters in compiled code, and what they add up to for each file. */
import type { Position } from "../../runtime/values/place.ts";
import { type Printer, SchemeObject } from "../../runtime/values/values.ts";

export class Counter extends SchemeObject {
  /** Compiled code increments this. */
  count = 0;
  /** The name that it has in a report, if it counts the calls of a procedure. */
  procedure: string | undefined = undefined;
  /**
   * For a branch, its number among the branches of its form. The two arms of a test have an even number and the
   * next.
   */
  branch: number | undefined = undefined;

  constructor(readonly position: Position | undefined) {
    super();
    counters.push(this);
  }

  print(out: Printer): void {
    out.text("#<counter>");
  }
}

const counters: Counter[] = [];

/** The counter of each procedure, keyed by the position object in the procedure's signature. */
export const procedureCounters = new WeakMap<Position, Counter>();

/** Lines count from 0. */
export class FileCounts {
  readonly lines = new Map<number, number>();
  readonly procedures = new Map<string, { line: number; count: number }>();
  /** By `line,column,branch`, with the line counting from 1. */
  readonly branches = new Map<string, number>();

  addProcedure(name: string, line: number, count: number): void {
    const known = this.procedures.get(name) ?? { line, count: 0 };
    this.procedures.set(name, { line: known.line, count: known.count + count });
  }
}

export type Counts = Map<string, FileCounts>;

export function countsFor(counts: Counts, file: string): FileCounts {
  if (!counts.has(file)) counts.set(file, new FileCounts());
  return counts.get(file)!;
}

export function add<K>(totals: Map<K, number>, key: K, count: number): void {
  totals.set(key, (totals.get(key) ?? 0) + count);
}

export function snapshot(): number[] {
  return counters.map(({ count }) => count);
}

/** How far each counter has risen since `start`. */
export function risenSince(start: readonly number[]): Map<Counter, number> {
  return new Map(counters.map((counter, i) => [counter, counter.count - (start[i] ?? 0)]));
}

/** Adds the counters up by file. A line's count is the highest of the counters on it. */
export function tally(risen: ReadonlyMap<Counter, number>): Counts {
  const counts: Counts = new Map();
  for (const [{ position, procedure, branch }, count] of risen) {
    if (position?.file === undefined) continue;
    const file = countsFor(counts, position.file);
    const { line, column } = position;
    if (branch !== undefined) add(file.branches, `${line + 1},${column},${branch}`, count);
    else file.lines.set(line, Math.max(file.lines.get(line) ?? 0, count));
    if (procedure !== undefined) file.addProcedure(procedure, line, count);
  }
  return counts;
}
