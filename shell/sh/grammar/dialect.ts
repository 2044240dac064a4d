/** What the parser must know from outside. It asks as it goes, since a command may change the answers for the next. */
import type { Source } from "./source.ts";
import type { Command } from "./tree.ts";

export interface Dialect {
  alias(name: string): string | undefined;
  /** Whether `@(a|b)` and its kin are patterns. */
  extendedPatterns(): boolean;
  /** Whether POSIX is to be followed where bash differs. */
  isPosix?(): boolean;
  /** Given if `,x`, `,(form)`, `,@xs` and `(begin ...)` are Scheme. Says whether `,name` stands for a value. */
  readonly isSchemeValue?: (name: string) => boolean;
}

/** For tools that look at a text without running it. */
export const PLAIN_DIALECT: Dialect = { alias: () => undefined, extendedPatterns: () => true };

/** What reading a word needs of the parser around it. */
export interface WordContext {
  readonly source: Source;
  readonly dialect: Dialect;
  /** Reads commands up to and including the `)` that closes what was opened at `start`. */
  substitution(start: number): Command;
}
