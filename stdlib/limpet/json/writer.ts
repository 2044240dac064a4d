/** From SRFI 180's data to JSON text, without recursion. */
import { pollInterrupts } from "../../../shell/api/control.ts";
import { doubleToString, isExactInteger, isReal, toDouble } from "../../../shell/api/numbers.ts";
import { writeToString } from "../../../shell/api/ports.ts";
import { listToArray, NIL, Pair, Str, Sym, type Value } from "../../../shell/api/values.ts";
import { hasFewDistinctKeys, jsonError } from "./parser.ts";

type Member = Pair & { car: Sym | Str };

interface Open {
  readonly container: Value;
  readonly items: readonly Value[];
  next: number;
  /** How the item that is being written is reached, as jq writes it. */
  step: string;
}

/** With an `indent`, each item has a line of its own. */
export function jsonText(root: Value, indent?: number): string {
  const open: Open[] = [];
  const containers = new Set<Value>();
  const lineBreak = () => (indent === undefined ? "" : `\n${" ".repeat(indent * open.length)}`);

  function refuse(value: Value, reason: string): never {
    const shown = writeToString(value);
    const path = open.map(({ step }) => step).join("");
    throw jsonError("cannot write ~a as JSON~a: ~a", [
      shown.length > 60 ? `${new Str(shown).slice(0, 30)}...` : shown,
      path && `, at ${path}`,
      reason,
    ]);
  }

  function begin(value: Value): string {
    if (value instanceof Str) return JSON.stringify(value.text);
    if (typeof value === "boolean" || isExactInteger(value)) return String(value);
    if (value instanceof Sym)
      return value.name === "null" ? "null" : refuse(value, "the only symbol is null");
    if (isReal(value)) {
      const double = toDouble(value);
      return Number.isFinite(double) ? doubleToString(double) : refuse(value, "a number must be finite");
    }
    if (value === NIL) return "{}";
    if (!(value instanceof Pair || Array.isArray(value))) refuse(value, "JSON has no such type");
    if (containers.has(value)) refuse(value, "it contains itself");
    const items = Array.isArray(value) ? value : listToArray(value);
    if (items === undefined || (value instanceof Pair && !items.every(isMember))) {
      refuse(value, "an object is a list of (key . value) pairs, and an array is a vector");
    }
    if (items.length === 0) return "[]";
    containers.add(value);
    open.push({
      container: value,
      items: value instanceof Pair ? unshadowed(items as Member[]) : items,
      next: 0,
      step: "",
    });
    return value instanceof Pair ? "{" : "[";
  }

  let text = begin(root);
  for (let top; (top = open.at(-1)) !== undefined;) {
    pollInterrupts();
    const isObject = top.container instanceof Pair;
    if (top.next === top.items.length) {
      containers.delete(open.pop()!.container);
      text += lineBreak() + (isObject ? "}" : "]");
      continue;
    }
    text += (top.next > 0 ? "," : "") + lineBreak();
    let item = top.items[top.next];
    top.step = `[${top.next++}]`;
    if (isObject && isMember(item)) {
      const key = keyOf(item);
      text += JSON.stringify(key) + (indent === undefined ? ":" : ": ");
      top.step = `.${key}`;
      item = item.cdr;
    }
    text += begin(item);
  }
  return text;
}

/** Keeps only the first entry for each key. That one wins in an alist, whereas a JSON reader would take the last. */
function unshadowed(members: readonly Member[]): readonly Member[] {
  if (hasFewDistinctKeys(members) && members.every(({ car }) => car instanceof Sym)) return members;
  const seen = new Set<string>();
  return members.filter((member) => seen.size < seen.add(keyOf(member)).size);
}

function keyOf({ car }: Member): string {
  return car instanceof Sym ? car.name : car.text;
}

function isMember(item: Value): item is Member {
  return item instanceof Pair && (item.car instanceof Sym || item.car instanceof Str);
}
