/** How compiled procedures take their arguments. A `Call` is all that the JavaScript function was given. */
import { gatherArguments, MAX_SPREAD } from "../control/calls.ts";
import { machine, suspend } from "../control/machine.ts";
import { keywordError, StandardError, wrongArgumentCount } from "../errors.ts";
import { arrayToList } from "../lists.ts";
import { DESCRIBE } from "../procedures.ts";
import { Keyword, NIL, Pair, type Procedure, type Value, Values } from "../values.ts";
import type { Unit } from "./unit.ts";

interface Call extends ArrayLike<Value> {
  readonly 1: number;
}

const FIRST = 2;

/** Where a procedure goes instead of starting: the count is wrong, the budget is spent, or a signal has come. */
export function enter(
  unit: Unit,
  routine: number,
  self: Procedure,
  miscounted: boolean,
  call: Call,
): unknown {
  const count = call[1];
  if (count === DESCRIBE) return unit.details.signature(routine);
  if (miscounted) throw wrongArgumentCount(self);
  const args = Array.from(call).slice(FIRST);
  return suspend(() => self(machine.budget, count, ...args));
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
  const args = allArguments(call);
  const sorted: (Value | undefined)[] = args.slice(0, required);
  let next = required;
  for (let i = 0; i < optional; i++) {
    const ended = next === args.length || (keywords !== undefined && args[next] instanceof Keyword);
    sorted.push(ended ? undefined : args[next++]);
  }
  if (rest) sorted.push(arrayToList(args, NIL, next));
  if (keywords === undefined) return sorted;
  const first = sorted.length;
  for (let i = 0; i < keywords.length; i++) sorted.push(undefined);
  for (; next < args.length; next++) {
    const key = args[next];
    if (!(key instanceof Keyword)) {
      if (rest) continue;
      throw keywordError("Invalid keyword", key, false);
    }
    const which = keywords.indexOf(key);
    if (which < 0 && !allowOthers) throw keywordError("Unrecognized keyword", key, false);
    if (++next === args.length && which >= 0) throw keywordError("Keyword argument has no value", key, false);
    if (which >= 0) sorted[first + which] = args[next];
  }
  return sorted;
}

/** The values that a consumer gets, which takes `count` of them, or with `rest` at least that many. */
export function receive(result: Value, count: number, rest: boolean): Value[] {
  const items = result instanceof Values ? result.items : [result];
  if (rest ? items.length >= count : items.length === count) return items;
  const message = "Wrong number of values returned to continuation (expected ~a)";
  throw new StandardError("wrong-number-of-args", false, message, [count]);
}
