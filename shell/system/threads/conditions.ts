/** Condition variables, and the time-outs that waits take. */
import { monotonicMilliseconds } from "../../../posix/clocks.ts";
import { wrongType } from "../../runtime/exceptions/errors.ts";
import { isReal, toDouble } from "../../runtime/numbers/exactness.ts";
import type { Type } from "../../runtime/primitives/types.ts";
import { addressOf, Pair, type Printer, SchemeObject } from "../../runtime/values/values.ts";
import { Line } from "./lines.ts";

export class ConditionVariable extends SchemeObject {
  readonly line = new Line();

  print(out: Printer): void {
    out.text(`#<condition-variable ${addressOf(this).toString(16)}>`);
  }
}

/**
 * An argument type for a time-out: seconds since 1970, a pair of seconds and microseconds, or `#f` for never. It
 * is converted to milliseconds on the monotonic clock.
 */
export const absoluteTime: Type<number> = (value, position) => {
  if (value === false) return Infinity;
  const [seconds, microseconds] = value instanceof Pair ? [value.car, value.cdr] : [value, 0];
  if (!isReal(seconds) || !isReal(microseconds)) throw wrongType(value, position, "time");
  const ms = 1000 * toDouble(seconds) + toDouble(microseconds) / 1000;
  if (Number.isNaN(ms)) throw wrongType(value, position, "time");
  // Date.now rounds down, so the wait never ends early.
  const left = ms - Date.now();
  return monotonicMilliseconds() + left;
};
