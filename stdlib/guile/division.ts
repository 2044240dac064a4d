/** Division with a whole quotient: three operators for each way of rounding. */
import { divideWhole, isReal, Operators, type Rounding } from "../../shell/api/numbers.ts";
import { Library } from "../../shell/api/primitives.ts";
import { type Real, Values } from "../../shell/api/values.ts";

export const library = new Library("computes");
const operators = new Operators(library);

const ROUNDINGS: Record<Rounding, string> = {
  floor: "rounded down",
  ceiling: "rounded up",
  truncate: "rounded toward zero",
  round: "rounded to the nearest integer (of two, the even one)",
  euclidean: "rounded so that the remainder is not negative",
  centered: "rounded so that the remainder is from -|Y/2| up to |Y/2|",
};

for (const [rounding, how] of Object.entries(ROUNDINGS) as [Rounding, string][]) {
  const divide = (part: string) => {
    const who = `${rounding === "euclidean" ? "floor" : rounding}-${part}`;
    return (x: Real, y: Real) => divideWhole(rounding, x, y, who);
  };
  const [both, quotient, remainder] = ["divide", "quotient", "remainder"].map(divide);
  operators.binary(
    `${rounding}/ x y`,
    isReal,
    `Return two values: X/Y ${how}, and the remainder.`,
    (x, y) => new Values(both(x, y)),
  );
  operators.binary(`${rounding}-quotient x y`, isReal, `Return X/Y ${how}.`, (x, y) => quotient(x, y)[0]);
  operators.binary(
    `${rounding}-remainder x y`,
    isReal,
    `Return X - Q*Y, where Q is X/Y ${how}.`,
    (x, y) => remainder(x, y)[1],
  );
}
