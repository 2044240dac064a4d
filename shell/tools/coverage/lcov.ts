/** LCOV's trace files. */
import { tryRealpath } from "../../../posix/files.ts";
import { sourcePath } from "../../loader/load-path.ts";
import { add, type Counts, countsFor, FileCounts } from "./counters.ts";

/** The block of the branch that `lineEntries` adds. The others are numbered by their columns. */
const ENTRY_BLOCK = 999999;

/** `name` gives each file's name in the report, or `undefined` to leave it out. */
export function toLcov(
  counts: Counts,
  name = (file: string): string | undefined => fullName(file) ?? file,
): string {
  return [...counts]
    .map(([file, one]) => (name(file) === undefined ? "" : record(name(file)!, one)))
    .join("");
}

export function fullName(file: string): string | undefined {
  return tryRealpath(sourcePath(file));
}

function record(file: string, { lines, procedures, branches }: FileCounts): string {
  const totals = (kind: string, counts: number[]) => [
    `${kind}F:${counts.length}`,
    `${kind}H:${counts.filter(Boolean).length}`,
  ];
  const named = [...procedures].map(([name, rest]) => ({ name: name.replace(/[,\r\n]/g, "_"), ...rest }));
  // A dash says that the test itself never ran.
  const taken = (key: string, count: number) =>
    count || (branches.get(key.replace(/\d+$/, (n) => String(Number(n) ^ 1))) ? 0 : "-");
  const entries = lineEntries(lines, branches);
  return [
    "TN:",
    `SF:${file}`,
    ...named.map(({ name, line }) => `FN:${line + 1},${name}`),
    ...named.map(({ name, count }) => `FNDA:${count},${name}`),
    ...totals(
      "FN",
      named.map(({ count }) => count),
    ),
    ...[...branches].map(([key, count]) => `BRDA:${key},${taken(key, count)}`),
    ...entries.map(([line, count]) => `BRDA:${line},${ENTRY_BLOCK},0,${count}`),
    ...totals("BR", [...branches.values(), ...entries.map(([, count]) => count)]),
    ...[...lines].sort(([a], [b]) => a - b).map(([line, count]) => `DA:${line + 1},${count}`),
    ...totals("L", [...lines.values()]),
    "end_of_record\n",
  ].join("\n");
}

/**
 * lcov 2 rejects a line that ran if none of its branches did, as when they are in a procedure that was never
 * called. Leaving those branches out would hide that they were missed. So such a line gets an extra branch, for
 * entering the line. Lines count from 1 here.
 */
function lineEntries(
  lines: FileCounts["lines"],
  branches: FileCounts["branches"],
): [line: number, count: number][] {
  const taken = new Map<number, number>();
  for (const [key, count] of branches) add(taken, parseInt(key), count);
  return [...taken].flatMap(([line, total]) => {
    const count = lines.get(line - 1) ?? 0;
    return total === 0 && count > 0 ? [[line, count]] : [];
  });
}

/** Adds to `counts` what `toLcov` wrote as `text`. */
export function addLcov(counts: Counts, text: string): void {
  let file = new FileCounts();
  for (const line of text.split("\n")) {
    const [, kind, rest = ""] = /^(\w+):(.*)/s.exec(line) ?? [];
    const [first, second, third, fourth] = rest.split(",");
    if (kind === "SF") file = countsFor(counts, rest);
    else if (kind === "DA") add(file.lines, Number(first) - 1, Number(second));
    else if (kind === "FN") file.addProcedure(second, Number(first) - 1, 0);
    else if (kind === "FNDA") file.addProcedure(second, 0, Number(first));
    else if (kind === "BRDA" && Number(second) !== ENTRY_BLOCK)
      add(file.branches, `${first},${second},${third}`, Number(fourth) || 0);
  }
}
