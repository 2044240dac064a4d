/** Declares numeric primitives. They all fail through `wrongOperand`, so an object system can extend them. */
import { gatherArguments } from "../control/calls.ts";
import { wrongArgumentCount } from "../exceptions/errors.ts";
import type { Library } from "../primitives/library.ts";
import { withSignature } from "../values/procedures.ts";
import { any } from "../primitives/types.ts";
import type { Procedure, Value } from "../values/values.ts";
import { wrongOperand } from "./failures.ts";

export type Domain<T extends Value> = (value: Value) => value is T;

/** An operator that takes any number of operands. */
interface Variadic {
  /** The result for no operands, where there is one. */
  readonly none?: Value;
  readonly one: (a: Value) => Value;
  readonly two: (a: Value, b: Value) => Value;
  readonly many: (operands: Value[]) => Value;
}

export class Operators {
  constructor(private readonly library: Library) {}

  unary<T extends Value>(
    heading: string,
    domain: Domain<T>,
    documentation: string,
    body: (x: T) => Value,
  ): void {
    const [name] = heading.split(" ", 1);
    this.library.define(heading, [any], documentation, onOne(name, domain, body));
  }

  binary<T extends Value>(
    heading: string,
    domain: Domain<T>,
    documentation: string,
    body: (a: T, b: T) => Value,
  ): void {
    const [name] = heading.split(" ", 1);
    this.library.define(heading, [any, any], documentation, onTwo(name, domain, body));
  }

  /** An operator that combines its operands from the left. */
  fold(heading: string, documentation: string, cases: Omit<Variadic, "many">): void {
    const { two } = cases;
    this.variadic(heading, documentation, {
      ...cases,
      many: (operands) => operands.reduce((a, b) => two(a, b)),
    });
  }

  /** A relation that must hold between each operand and the next. */
  chain(heading: string, documentation: string, two: (a: Value, b: Value) => boolean): void {
    const many = (operands: Value[]) => operands.every((b, i) => i === 0 || two(operands[i - 1], b));
    this.variadic(heading, documentation, { none: true, one: () => true, two, many });
  }

  /** Two operands, as `sort` and `fold` pass them, go straight to `two` with no array in between. */
  private variadic(heading: string, documentation: string, { none, one, two, many }: Variadic): void {
    const [name, rest] = heading.split(" ");
    this.library.lazyConstant(name, () => {
      const general = (count: number, ...operands: Value[]): Value => {
        if (count > 0) return count === 1 ? one(operands[0]) : many(gatherArguments(count, operands));
        if (none === undefined) throw wrongArgumentCount(self);
        return none;
      };
      const self: Procedure = (_depth, count, a, b, ...others) =>
        count === 2 ? two(a, b) : general(count, a, b, ...others);
      const clauses = [{ required: [], optional: ["x", "y"], keywords: [], rest }];
      return withSignature(self, { name, documentation, primitive: true, clauses });
    });
  }
}

/** Returns a function that checks its operand against `domain` and then calls `body`. */
export function onOne<T extends Value>(name: string, domain: Domain<T>, body: (x: T) => Value = (x) => x) {
  return (x: Value): Value => (domain(x) ? body(x) : wrongOperand(name, [x], 1));
}

/** Returns a function that checks both operands against `domain` and then calls `body`. */
export function onTwo<T extends Value>(name: string, domain: Domain<T>, body: (a: T, b: T) => Value) {
  return (a: Value, b: Value): Value =>
    domain(a) && domain(b) ? body(a, b) : wrongOperand(name, [a, b], domain(a) ? 2 : 1);
}
