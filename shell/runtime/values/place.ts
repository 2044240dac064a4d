import type { Value } from "./values.ts";

/** A position in a source file. As in Guile's source properties, lines and columns count from 0. */
export interface Position {
  readonly file: string | undefined;
  readonly line: number;
  readonly column: number;
}

/** A position in running code, with the name of the procedure that holds it. */
export interface Place extends Position {
  readonly procedure?: string;
  /** Whether it is a whole top-level form that is being loaded, rather than a call. */
  readonly loading?: boolean;
  /** For a call that waits on the heap: its arguments, as `frame-arguments` gives them. */
  readonly arguments?: () => Value;
}

/** The text of each source file as it was loaded, for reports to quote. */
export const sourceTexts = new Map<string, string>();

/** The file name that positions have in the entry last typed at the prompt. A report does not quote that entry. */
export const typedEntry: { name?: string } = {};

/** The form that editors read: `file:line:column`, counting from 1. */
export function formatPosition({ file, line, column }: Position): string {
  return `${file ?? "<unknown port>"}:${line + 1}:${column + 1}`;
}
