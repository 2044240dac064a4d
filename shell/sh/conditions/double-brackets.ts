/** Compiling the expression of `[[ ]]`. */
import { compareFiles, NUMERIC, UNARY } from "./primaries.ts";
import { ShellError } from "../errors.ts";
import { trace } from "../execution/tracing.ts";
import type { Condition, Word } from "../grammar/tree.ts";
import { assignList } from "../state/access.ts";
import { collation } from "../state/locale.ts";
import type { WordCompiler } from "../words/expansion.ts";
import { patternMatcher } from "../words/patterns.ts";
import type * as Regexps from "./regexps.ts";

type Test = () => boolean;

/** Marks a quoted character in a regexp, until it is known whether that is inside brackets. */
const QUOTED = "\0";

export function compileCondition(words: WordCompiler, condition: Condition): Test {
  const { shell } = words;
  switch (condition.kind) {
    case "parenthesized":
      return compileCondition(words, condition.operand);
    case "not": {
      const operand = compileCondition(words, condition.operand);
      return () => !operand();
    }
    case "&&":
    case "||": {
      const [left, right] = [
        compileCondition(words, condition.left),
        compileCondition(words, condition.right),
      ];
      return condition.kind === "&&" ? () => left() && right() : () => left() || right();
    }
    case "unary": {
      const { operator } = condition;
      const test = UNARY.get(operator)!;
      const operand =
        operator === "-v"
          ? words.reference(condition.operand.parts)
          : words.text(condition.operand.parts, "start");
      return () => {
        const text = operand();
        if (shell.options.xtrace) trace(shell, `[[ ${operator} ${text || "''"} ]]`);
        return test(shell, text);
      };
    }
    case "binary": {
      const { operator } = condition;
      const left = words.text(condition.left.parts, "start");
      const [right, compare] = comparison(words, operator, condition.right);
      return () => {
        const a = left();
        const b = right();
        if (shell.options.xtrace) trace(shell, `[[ ${a || "''"} ${operator} ${b || "''"} ]]`);
        return compare(a, b);
      };
    }
  }
}

/** How to expand the right side, and how to compare the two. */
function comparison(
  words: WordCompiler,
  operator: string,
  { parts }: Word,
): [() => string, (a: string, b: string) => boolean] {
  const { shell } = words;
  if (operator === "=~") {
    const marked = words.escaped(parts, (text) => text.replace(/[.[\]\\()*+?{}|^$]/g, `${QUOTED}$&`));
    const rematch = shell.variables.cell("BASH_REMATCH").global;
    let engine: typeof Regexps | undefined;
    const compare = (text: string, pattern: string) => {
      engine ??= require("./regexps.ts") as typeof Regexps;
      const groups = engine.matchedGroups(pattern, text, shell.options.nocasematch);
      if (groups === undefined) throw new ShellError(`${pattern}: invalid regular expression`, 2);
      assignList(shell, rematch, groups);
      return groups.length > 0;
    };
    return [() => withEscapes(marked()), compare];
  }
  if (operator.endsWith("=")) {
    const matches = patternMatcher(shell, true);
    return [words.pattern(parts), operator === "!=" ? (text, pattern) => !matches(text, pattern) : matches];
  }
  const right = words.text(parts, "start");
  if (operator === "<") return [right, (a, b) => collation(shell)(a, b) < 0];
  if (operator === ">") return [right, (a, b) => collation(shell)(a, b) > 0];
  const numeric = NUMERIC.get(operator);
  if (numeric === undefined) return [right, (a, b) => compareFiles(shell, operator, a, b)];
  const { arithmetic } = shell.evaluator;
  return [right, (a, b) => numeric(arithmetic(a), arithmetic(b))];
}

/** Inside brackets a backslash would be a member of the set, so none is put there. */
function withEscapes(marked: string): string {
  if (!marked.includes(QUOTED)) return marked;
  return marked.replace(/\0[^]|\\[^\0]|\[\^?\]?(?:\[:\w+:\]|\0[^]|[^\]])*\]/g, (token) =>
    token[0] === QUOTED ? `\\${token[1]}` : token.replaceAll(QUOTED, ""),
  );
}
