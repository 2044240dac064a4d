/** The results as Markdown, for docs/internals/performance.md. */
import type { Comparison, Workload } from "./compare.ts";

const MEAN_LIMIT = 1;

interface Row {
  readonly title: string;
  readonly reference: string;
  /** A ratio or a difference, for each executable. */
  readonly scores: readonly number[];
  readonly limit?: number;
  readonly difference?: boolean;
}

export function report(comparisons: readonly Comparison[], executables: readonly string[]): string {
  const programs = comparisons.filter(({ workload }) => workload.isProgram).map(toRow);
  const others = comparisons.filter(({ workload }) => !workload.isProgram).map(toRow);
  const summary = programs.length > 1 ? [geometricMean(programs), ...others] : others;
  const missed = [...summary, ...programs].filter(isMissed).map(({ title }) => title);
  return [
    table("Work", summary, executables),
    table("Program", programs, executables),
    missed.length > 0 ? `Targets missed: ${missed.join("; ")}.` : "Every target measured is met.",
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** One line, to show while the rest runs. */
export function progress({ workload, figures }: Comparison): string {
  const own = figures.map((figure) => amount(figure.own, workload)).join(", ");
  return `${workload.name}: ${own} against ${amount(figures[0].reference, workload)}`;
}

function toRow({ workload, figures }: Comparison): Row {
  const { title, against, limit, difference } = workload;
  const scores = figures.map(({ own, reference }) => (difference ? own - reference : own / reference));
  return {
    title,
    reference: `${against}, ${amount(figures[0].reference, workload)}`,
    scores,
    limit,
    difference,
  };
}

function geometricMean(rows: readonly Row[]): Row {
  const mean = (column: number) =>
    Math.exp(rows.reduce((sum, { scores }) => sum + Math.log(scores[column]), 0) / rows.length);
  return {
    title: `Geometric mean of ${rows.length} Scheme programs`,
    reference: "Guile",
    scores: rows[0].scores.map((_, column) => mean(column)),
    limit: MEAN_LIMIT,
  };
}

function isMissed({ scores, limit }: Row): boolean {
  return limit !== undefined && scores.some((score) => score > limit);
}

function amount(figure: number, { gauge }: Workload): string {
  if (gauge === "memory") return `${figure.toFixed(0)} MB`;
  return figure < 1 ? `${(figure * 1000).toFixed(0)} ms` : `${figure.toFixed(2)} s`;
}

function table(heading: string, rows: readonly Row[], executables: readonly string[]): string {
  if (rows.length === 0) return "";
  const header = [heading, "Against", ...executables.map((name) => `\`${name}\``), "At most", ""];
  const body = rows.map((row) => {
    const show = (score: number) =>
      row.difference ? `${score < 0 ? "" : "+"}${score.toFixed(1)} MB` : score.toFixed(2);
    const limit = row.limit === undefined ? "" : show(row.limit);
    return [row.title, row.reference, ...row.scores.map(show), limit, isMissed(row) ? "missed" : ""];
  });
  const lines = [header, ...body].map((cells) => `| ${cells.join(" | ")} |`);
  return [lines[0], `${"|---".repeat(header.length)}|`, ...lines.slice(1)].join("\n");
}
