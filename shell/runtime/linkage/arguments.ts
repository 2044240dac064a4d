/** How compiled procedures take their arguments. A `Call` is all that the JavaScript function was given. */
import { gatherArguments, MAX_SPREAD } from "../control/calls.ts";
import { machine, suspend } from "../control/registers.ts";
import { keywordError, StandardError, wrongArgumentCount } from "../exceptions/errors.ts";
import type { Unit } from "./unit.ts";
import { arrayToList } from "../values/lists.ts";
import { DESCRIBE } from "../values/procedures.ts";
import { Keyword, NIL, Pair, type Procedure, type Value, Values } from "../values/values.ts";

interface Call extends ArrayLike<Value> {
  readonly 1: number;
}

const FIRST = 2;

/**
 * A compiled procedure calls this in place of its body if the argument count is wrong, the budget is spent, or a
 * signal has come.
 */
export function enter(
  unit: Unit,
  routine: number,
  self: Procedure,
  miscounted: boolean,
  weight: number,
  call: Call,
): unknown {
  const count = call[1];
  if (count === DESCRIBE) return unit.signature(routine);
  if (miscounted) throw wrongArgumentCount(self);
  const args = Array.from(call).slice(FIRST);
  return suspend(() => self(Math.max(weight, machine.budget), count, ...args));
}

function allArguments(call: Call): Value[] {
  const args: Value[] = [];
  for (let i = FIRST; i < call.length; i++) args.push(call[i]);
  return gatherArguments(call[1], args.length > call[1] ? args.slice(0, call[1]) : args);
}

export function restList(call: Call, from: number): Value {
  const count = call[1];
  if (count > MAX_SPREAD) return arrayToList(allArguments(call), NIL, from);
  let list: Value = NIL;
  for (let i = count - 1; i >= from; i--) list = new Pair(call[FIRST + i], list);
  return list;
}

/** Whether no more than `optional` arguments stand between the required ones and the first keyword. */
export function fitsPositions(call: Call, required: number, optional: number): boolean {
  const others = allArguments(call).slice(required, required + optional + 1);
  return others.length <= optional || others.some((arg) => arg instanceof Keyword);
}

/** The required and optional arguments, the rest list, then the keywords' values. One not given is `undefined`. */
export function sortArguments(
  call: Call,
  required: number,
  optional: number,
  rest: boolean,
  keywords: Keyword[] | undefined,
  allowOthers: boolean,
): (Value | undefined)[] {
  const args = call[1] > MAX_SPREAD ? [0, 0, ...allArguments(call)] : call;
  const end = FIRST + call[1];
  const first = required + optional + (rest ? 1 : 0);
  const sorted = new Array<Value | undefined>(first + (keywords === undefined ? 0 : keywords.length));
  let next = FIRST;
  for (let i = 0; i < required + optional && next < end; i++) {
    if (i >= required && keywords !== undefined && args[next] instanceof Keyword) break;
    sorted[i] = args[next++];
  }
  if (rest) sorted[first - 1] = restList(call, next - FIRST);
  for (; keywords !== undefined && next < end; next++) {
    const key = args[next];
    let which = keywords.length - 1;
    while (which >= 0 && keywords[which] !== key) which--;
    if (which >= 0) {
      if (++next === end) throw keywordError("Keyword argument has no value", key, false);
      sorted[first + which] = args[next];
    } else if (!(key instanceof Keyword)) {
      if (!rest) throw keywordError("Invalid keyword", key, false);
    } else {
      if (!allowOthers) throw keywordError("Unrecognized keyword", key, false);
      next++;
    }
  }
  return sorted;
}

/**
 * The values in `result`, as an array. It is an error unless there are `count`, or with `rest` at least that many.
 */
export function receive(result: Value, count: number, rest: boolean): Value[] {
  const items = result instanceof Values ? result.items : [result];
  if (rest ? items.length >= count : items.length === count) return items;
  const message = "Wrong number of values returned to continuation (expected ~a)";
  throw new StandardError("wrong-number-of-args", false, message, [count]);
}
