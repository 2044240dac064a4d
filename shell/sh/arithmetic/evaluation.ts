/** Compiling arithmetic expressions to closures. */
import { Cache } from "../../patterns/cache.ts";
import { FatalError, ShellError } from "../errors.ts";
import type { Shell } from "../shell.ts";
import * as access from "../state/access.ts";
import { INDEXED, type Stored } from "../state/variables.ts";
import * as integers from "./integers.ts";
import { add, type Integer, plainNumber, subtract } from "./integers.ts";
import { arithmeticError, type Expression, parseArithmetic, type Place } from "./parser.ts";

export type Calculation = () => Integer;
type Operation = (a: Integer, b: Integer) => Integer;

/** A variable's value is itself an expression, and may name another. */
const DEEPEST_RECURSION = 1024;

const OPERATIONS: Readonly<Record<string, Operation>> = {
  "+": add,
  "-": subtract,
  "*": integers.multiply,
  "&": integers.and,
  "|": integers.or,
  "^": integers.xor,
  "<<": integers.shiftLeft,
  ">>": integers.shiftRight,
  ",": (_, b) => b,
};

/** Gives the function that evaluates any text, and remembers the latest. */
export function arithmeticEvaluator(shell: Shell): (text: string) => Integer {
  const compiled = new Cache<Calculation>();
  let depth = 0;
  return (text) => {
    const plain = plainNumber(text);
    if (plain >= 0) return plain;
    if (depth >= DEEPEST_RECURSION) throw arithmeticError(text, "expression recursion level exceeded");
    const calculate = compiled.get(text) ?? compiled.keep(text, compileArithmetic(shell, text));
    depth++;
    try {
      return calculate();
    } finally {
      depth--;
    }
  };
}

/** `holes` holds the numbers for the text's holes whenever the result is called. */
export function compileArithmetic(shell: Shell, text: string, holes: readonly number[] = []): Calculation {
  return new Compiler(shell, text, holes).compile(parseArithmetic(text));
}

class Compiler {
  constructor(
    private readonly shell: Shell,
    private readonly text: string,
    private readonly holes: readonly number[],
  ) {}

  compile(expression: Expression): Calculation {
    switch (expression.kind) {
      case "number": {
        const { value } = expression;
        return () => value;
      }
      case "hole": {
        const { index } = expression;
        return () => this.holes[index];
      }
      case "variable":
        return this.read(expression);
      case "unary":
        return unary(expression.operator, this.compile(expression.operand));
      case "binary":
        return this.binary(
          expression.operator,
          this.compile(expression.left),
          this.compile(expression.right),
        );
      case "choice": {
        const [test, yes, no] = [expression.test, expression.yes, expression.no].map((one) =>
          this.compile(one),
        );
        return () => (test() !== 0 ? yes() : no());
      }
      case "assign":
        return this.assignment(expression.place, expression.operator, this.compile(expression.value));
      case "step": {
        const { by, prefix, place } = expression;
        const step = this.assignment(place, "+", () => by);
        return prefix ? step : () => subtract(step(), by);
      }
    }
  }

  private binary(operator: string, left: Calculation, right: Calculation): Calculation {
    switch (operator) {
      case "&&":
        return () => (left() !== 0 && right() !== 0 ? 1 : 0);
      case "||":
        return () => (left() !== 0 || right() !== 0 ? 1 : 0);
      case "==":
        return () => (left() === right() ? 1 : 0);
      case "!=":
        return () => (left() !== right() ? 1 : 0);
      case "<":
        return () => (left() < right() ? 1 : 0);
      case "<=":
        return () => (left() <= right() ? 1 : 0);
      case ">":
        return () => (left() > right() ? 1 : 0);
      case ">=":
        return () => (left() >= right() ? 1 : 0);
      case "+":
        return () => add(left(), right());
    }
    const operation = this.operation(operator);
    return () => operation(left(), right());
  }

  private operation(operator: string): Operation {
    const fail = (problem: string): never => {
      throw arithmeticError(this.text.replaceAll("\0", "N"), problem);
    };
    if (operator === "**") return (a, b) => (b < 0 ? fail("exponent less than 0") : integers.power(a, b));
    if (operator === "/") return (a, b) => (b === 0 ? fail("division by 0") : integers.divide(a, b));
    if (operator === "%") return (a, b) => (b === 0 ? fail("division by 0") : integers.remainder(a, b));
    return OPERATIONS[operator];
  }

  private read({ name, subscript }: Place): Calculation {
    const { shell } = this;
    const cell = shell.variables.cell(name);
    if (subscript === undefined) {
      return () => {
        const { value, flags } = cell.top;
        if (typeof value === "number" && flags < INDEXED) return value;
        return numberOf(shell, access.storedIn(shell, cell), name);
      };
    }
    const key = this.key(name, subscript);
    return () => {
      const stored = access.storedIn(shell, cell);
      const element = access.elementOf(shell, stored, key(access.isAssociative(stored ?? cell.top)), name);
      return numberOf(shell, element ?? (stored === undefined ? stored : 0), name);
    };
  }

  private assignment(place: Place, operator: string, value: Calculation): Calculation {
    const { shell } = this;
    const { name, subscript } = place;
    const cell = shell.variables.cell(name);
    if (subscript === undefined) {
      const calculate = operator === "" ? value : this.binary(operator, this.read(place), value);
      return () => {
        const result = calculate();
        access.assign(shell, cell, result);
        return result;
      };
    }
    const keyFor = this.key(name, subscript);
    const operation = operator === "" ? undefined : this.operation(operator);
    return () => {
      const variable = access.target(shell, cell);
      const simple = operation === undefined ? value() : 0;
      const key = keyFor(access.isAssociative(variable));
      const old =
        operation && numberOf(shell, access.elementOf(shell, variable.current, key, name) ?? 0, name);
      const result = operation === undefined ? simple : operation(old!, value());
      access.assignElement(shell, variable, key, result);
      return result;
    };
  }

  private key(name: string, subscript: string): (associative: boolean) => access.Key {
    const { shell } = this;
    const expands = /[$`"'\\]/.test(subscript);
    let index: Calculation | undefined;
    return (associative) => {
      if (subscript === "") throw new ShellError(`${name}[]: bad array subscript`);
      if (!expands)
        return associative ? subscript : Number((index ??= compileArithmetic(shell, subscript))());
      const text = shell.evaluator.subscript(subscript);
      return associative ? text : Number(shell.evaluator.arithmetic(text));
    };
  }
}

function unary(operator: string, operand: Calculation): Calculation {
  if (operator === "+") return operand;
  if (operator === "!") return () => (operand() === 0 ? 1 : 0);
  return operator === "-" ? () => subtract(0, operand()) : () => subtract(-1, operand());
}

function numberOf(shell: Shell, stored: Stored, name: string): Integer {
  if (typeof stored === "number" || typeof stored === "bigint") return stored;
  if (stored === undefined && shell.options.nounset) throw new FatalError(`${name}: unbound variable`);
  const text = access.textOf(stored);
  return text ? shell.evaluator.arithmetic(text) : 0;
}
