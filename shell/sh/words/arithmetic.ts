/** Compiling arithmetic that has `$` expansions in it. */
import { type Calculation, compileArithmetic } from "../arithmetic/evaluation.ts";
import { plainNumber } from "../arithmetic/integers.ts";
import { HOLE } from "../arithmetic/parser.ts";
import { ShellError } from "../errors.ts";
import { constantText, type Part } from "../grammar/tree.ts";
import type { OperandCompiler } from "./operands.ts";

/**
 * The expansions are put into the text, which is then parsed. While they give plain numbers, as `$i` does in a loop,
 * the parse would always be the same, so it is made once with holes in their places.
 */
export function compileExpandingArithmetic(words: OperandCompiler, written: readonly Part[]): Calculation {
  const { shell } = words;
  const parts = written.flatMap((part) => (part.kind === "double-quoted" ? part.parts : [part]));
  const constant = constantText(parts);
  if (constant !== undefined) {
    let calculate: Calculation | undefined;
    return () => (calculate ??= compileArithmetic(shell, constant))();
  }
  const texts = [""];
  const expansions: (() => string)[] = [];
  const inSubscript: boolean[] = [];
  for (const part of parts) {
    if (part.kind === "text") {
      texts[texts.length - 1] += part.text;
      continue;
    }
    const before = texts.join("");
    inSubscript.push(before.split("[").length > before.split("]").length);
    expansions.push(words.text([part]));
    texts.push("");
  }
  const holes = expansions.map(() => 0);
  const template = inSubscript.includes(true) ? undefined : compileTemplate(words, texts.join(HOLE), holes);
  return () => {
    const values = expansions.map((expand) => expand());
    let plain = template !== undefined;
    for (let i = 0; plain && i < values.length; i++) plain = (holes[i] = plainNumber(values[i])) >= 0;
    if (plain) return template!();
    const shown = (value: string, i: number) => (inSubscript[i] ? escapeSubscript(value) : value);
    return shell.evaluator.arithmetic(
      values.reduce((text, value, i) => text + shown(value, i) + texts[i + 1], texts[0]),
    );
  };
}

/** Gives undefined if a hole is part of a longer token, as in `0x$digits`, or if the text is wrong. */
function compileTemplate(
  { shell }: OperandCompiler,
  text: string,
  holes: readonly number[],
): Calculation | undefined {
  try {
    return compileArithmetic(shell, text, holes);
  } catch (thrown) {
    if (thrown instanceof ShellError) return undefined;
    throw thrown;
  }
}

/** A subscript is expanded again when it is evaluated, and a key such as `$(rm x)` must stay text. */
export function escapeSubscript(text: string): string {
  return text.replace(/[$`"'\\[\]]/g, "\\$&");
}
