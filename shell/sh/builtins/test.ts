/** `test` and `[`. */
import { compareText } from "../../runtime/text/order.ts";
import { decimalInteger, type Integer } from "../arithmetic/integers.ts";
import { compareFiles, NUMERIC, UNARY } from "../conditions/primaries.ts";
import { ShellError } from "../errors.ts";
import { BINARY_TEST } from "../grammar/conditions.ts";
import { DEEPEST_NESTING } from "../grammar/source.ts";
import type { Builtin, Shell } from "../shell.ts";

function fail(message: string): never {
  throw new ShellError(message, 2);
}

function integer(text: string): Integer {
  return decimalInteger(text) ?? fail(`${text}: integer expression expected`);
}

/** Undefined if `operator` is none. */
function binary(shell: Shell, left: string, operator: string, right: string): boolean | undefined {
  if (operator === "=" || operator === "==") return left === right;
  if (operator === "!=") return left !== right;
  const numeric = NUMERIC.get(operator);
  if (numeric !== undefined) return numeric(integer(left), integer(right));
  if (operator === "<" || operator === ">")
    return Math.sign(compareText(left, right)) === (operator === "<" ? -1 : 1);
  return BINARY_TEST.test(operator) ? compareFiles(shell, operator, left, right) : undefined;
}

/** Up to four arguments, POSIX goes by their number, so that an operand may look like an operator. */
function evaluate(shell: Shell, args: readonly string[], from: number, to: number): boolean {
  const first = args[from];
  const length = to - from;
  if (length <= 1) return length === 1 && first !== "";
  if (length === 3) {
    const [middle, last] = [args[from + 1], args[from + 2]];
    const result = binary(shell, first, middle, last);
    if (result !== undefined) return result;
    if (middle === "-a" || middle === "-o")
      return middle === "-a" ? first !== "" && last !== "" : first !== "" || last !== "";
  }
  if (length <= 4 && first === "!") return !evaluate(shell, args, from + 1, to);
  if (length === 2)
    return (UNARY.get(first) ?? fail(`${first}: unary operator expected`))(shell, args[from + 1]);
  if (length <= 4 && first === "(" && args[to - 1] === ")") return evaluate(shell, args, from + 1, to - 1);
  return length === 3
    ? fail(`${args[from + 1]}: binary operator expected`)
    : evaluateLong(shell, args.slice(from, to));
}

function evaluateLong(shell: Shell, args: readonly string[]): boolean {
  let at = 0;
  const take = (word: string) => args[at] === word && ++at > 0;
  const either = (depth: number): boolean => {
    let result = both(depth);
    while (take("-o")) result = both(depth) || result;
    return result;
  };
  const both = (depth: number): boolean => {
    let result = term(depth);
    while (take("-a")) result = term(depth) && result;
    return result;
  };
  const term = (depth: number): boolean => {
    if (at >= args.length) fail("argument expected");
    if (depth > DEEPEST_NESTING) fail(`nested more than ${DEEPEST_NESTING} deep`);
    if (take("!")) return !term(depth + 1);
    if (take("(")) {
      const result = either(depth + 1);
      return take(")") ? result : fail("`)' expected");
    }
    const compared = at + 2 < args.length ? binary(shell, args[at], args[at + 1], args[at + 2]) : undefined;
    const unary = at + 1 < args.length ? UNARY.get(args[at]) : undefined;
    at += compared !== undefined ? 3 : unary ? 2 : 1;
    return compared ?? unary?.(shell, args[at - 1]) ?? args[at - 1] !== "";
  };
  const result = either(0);
  return at < args.length ? fail("too many arguments") : result;
}

export const TEST_BUILTINS: readonly Builtin[] = [
  {
    name: "test",
    usage: "[expression]",
    help: "Tests files (-e -f -d -r -w -x -s -L -nt -ot -ef), texts (-n -z = != < >) and integers (-eq -ne -lt -le -gt -ge), with ! -a -o and parentheses.",
    run: (shell, args) => (evaluate(shell, args, 0, args.length) ? 0 : 1),
  },
  {
    name: "[",
    usage: "[expression] ]",
    help: "The same as test, with a closing bracket.",
    run: (shell, args) =>
      args[args.length - 1] !== "]" ? fail("missing `]'") : evaluate(shell, args, 0, args.length - 1) ? 0 : 1,
  },
];
