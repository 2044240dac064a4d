/** What the checker has to say. */
import { formatPosition, type Position } from "../../runtime/values/place.ts";

/** Where Guile's compiler has a name for a kind of warning, it is that. */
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

/** One line each, in the order of the text. A macro may have made one mistake several times. */
export function formatFindings(findings: readonly Finding[]): string {
  const lines = findings
    .toSorted(
      ({ position: a = NOWHERE }, { position: b = NOWHERE }) =>
        (a.file ?? "").localeCompare(b.file ?? "") || a.line - b.line || a.column - b.column,
    )
    .map(({ severity, position, message, hint }) =>
      `${position ? formatPosition(position) : "<unknown-location>"}: ${severity}: ${message}${hint ? ` (${hint})` : ""}`.replace(
        /\s*\n\s*/g,
        " ",
      ),
    );
  return [...new Set(lines)].map((line) => `${line}\n`).join("");
}
