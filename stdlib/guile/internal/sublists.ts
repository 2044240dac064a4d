/** The two ends of a list. It may be circular, so a large count can keep these busy for as long as it likes. */
import { pollNowAndThen } from "../../../shell/api/control.ts";
import { pair } from "../../../shell/api/primitives.ts";
import { NIL, Pair, type Value } from "../../../shell/api/values.ts";

/** What follows the first `k` pairs of `list`. */
export function drop(list: Value, k: number): Value {
  for (; k > 0; pollNowAndThen(k--)) list = pair(list, 1).cdr;
  return list;
}

/** A copy of the first `k` pairs of `list`, followed by `end`. */
export function take(list: Value, k: number, end: Value = NIL): Value {
  const head = new Pair(false, end);
  for (let last = head; k > 0; pollNowAndThen(k--)) {
    const { car, cdr } = pair(list, 1);
    last = last.cdr = new Pair(car, end);
    list = cdr;
  }
  return head.cdr;
}
