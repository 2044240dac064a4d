/** The counters in compiled code, and what they add up to for each file. */
import type { Position } from "../../runtime/values/place.ts";
import { type Printer, SchemeObject } from "../../runtime/values/values.ts";

export class Counter extends SchemeObject {
  /** Compiled code raises it. */
  count = 0;
  /** The name that it has in a report, if it counts the calls of a procedure. */
  procedure: string | undefined = undefined;
  /** Its number among the branches of its form, if it counts one. Those of a test are an even number and the next. */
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

/** By the very position that a procedure's signature gives. */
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

/** A line ran as often as its busiest part. */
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
