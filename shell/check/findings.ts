/** What the checker has to say. */
import { formatPosition, type Position } from "../runtime/place.ts";

export interface Finding {
  readonly severity: "error" | "warning";
  readonly position: Position;
  readonly message: string;
  readonly hint?: string;
}

export type Report = (
  severity: Finding["severity"],
  position: Position | undefined,
  message: string,
  hint?: string,
) => void;

/** One line each, in the order of the text. A macro may have made one mistake several times. */
export function formatFindings(findings: readonly Finding[]): string {
  const lines = findings
    .toSorted(
      ({ position: a }, { position: b }) =>
        (a.file ?? "").localeCompare(b.file ?? "") || a.line - b.line || a.column - b.column,
    )
    .map(({ severity, position, message, hint }) =>
      `${formatPosition(position)}: ${severity}: ${message}${hint ? ` (${hint})` : ""}`.replace(
        /\s*\n\s*/g,
        " ",
      ),
    );
  return [...new Set(lines)].map((line) => `${line}\n`).join("");
}
