/** What the compilers of `${...}` need of the compiler of words, which in turn uses them. */
import type { Calculation } from "../arithmetic/evaluation.ts";
import type { Part } from "../grammar/tree.ts";
import type { Shell } from "../shell.ts";
import type { Key } from "../state/access.ts";
import type { Emit } from "./sinks.ts";

export type Text = () => string;

export interface OperandCompiler {
  readonly shell: Shell;
  text(parts: readonly Part[], tildes?: "start"): Text;
  /** With `escape` applied to what is quoted. */
  escaped(parts: readonly Part[], escape: (text: string) => string): Text;
  /** The word of `${x:-word}`, whose own unquoted text is split too. */
  operand(parts: readonly Part[]): Emit;
  arithmetic(parts: readonly Part[]): Calculation;
  key(parts: readonly Part[]): (associative: boolean) => Key;
}
