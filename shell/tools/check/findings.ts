/** The checker's findings, and how they are printed. */
import { formatPosition, type Position } from "../../runtime/values/place.ts";

/** The kinds of finding. Those that Guile's compiler also has use its names. */
export type Kind =
  | "syntax"
  | "unbound-variable"
  | "use-before-definition"
  | "macro-use-before-definition"
  | "arity-mismatch"
  | "format"
  | "unused-variable"
  | "unused-module"
  | "shell-habit"
  | "command-line"
  | "trap";

export interface Finding {
  readonly kind: Kind;
  readonly severity: "error" | "warning";
  readonly position: Position | undefined;
  readonly message: string;
  readonly hint?: string;
}

export type Report = (
  severity: Finding["severity"],
  position: Position | undefined,
  message: string,
  hint?: string,
) => void;

export type Reports = (kind: Kind) => Report;

/** `start` is the place of a finding that has none of its own. */
export function reportsTo(findings: Finding[], start?: Position): Reports {
  return (kind) => (severity, position, message, hint) =>
    void findings.push({ kind, severity, position: position ?? start, message, hint });
}

const NOWHERE: Position = { file: undefined, line: 0, column: 0 };

/** In the order of the text, and each once: a macro may have made one mistake several times. */
export function inOrder(findings: readonly Finding[]): Finding[] {
  const sorted = findings.toSorted(
    ({ position: a = NOWHERE }, { position: b = NOWHERE }) =>
      (a.file ?? "").localeCompare(b.file ?? "") || a.line - b.line || a.column - b.column,
  );
  return [...new Map(sorted.map((finding) => [lineFor(finding), finding])).values()];
}

/** One line each. */
export function formatFindings(findings: readonly Finding[]): string {
  return inOrder(findings).map(lineFor).join("");
}

function lineFor({ severity, position, message, hint }: Finding): string {
  const place = position ? formatPosition(position) : "<unknown-location>";
  return `${`${place}: ${severity}: ${message}${hint ? ` (${hint})` : ""}`.replace(/\s*\n\s*/g, " ")}\n`;
}

/** An array with an object on each line. Lines and columns count from 1. */
export function findingsAsJson(findings: readonly Finding[]): string {
  const objects = findings.map(
    ({ position: { file, line, column } = NOWHERE, severity, kind, message, hint }) =>
      JSON.stringify({
        file,
        line: line + 1,
        column: column + 1,
        severity,
        kind,
        message,
        hint: hint ?? null,
      }),
  );
  return objects.length === 0 ? "[]\n" : `[\n${objects.join(",\n")}\n]\n`;
}
