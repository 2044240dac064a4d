/** Converting values between Scheme and JavaScript. docs/javascript.md has the table. */
import type * as Public from "../../embedding/limpet.d.cts";
import { arrayToList, listToArray } from "../../runtime/values/lists.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";
import { toDouble } from "../../runtime/numbers/exactness.ts";
import { fromBigInt } from "../../runtime/numbers/integers.ts";
import { writeToString } from "../../runtime/printer/printer.ts";
import { Str } from "../../runtime/values/string.ts";
import {
  Char,
  Flonum,
  intern,
  Keyword,
  NIL,
  Pair,
  Ratio,
  Sym,
  UNSPECIFIED,
  type Value,
  Values,
} from "../../runtime/values/values.ts";
import { type JsFunction, toFunction, toProcedure } from "./calls.ts";
import { JsObject } from "./handles.ts";

/** A string's lone surrogates may only be low ones. */
const LONE_HIGH_SURROGATE = /[\ud800-\udbff](?![\udc00-\udfff])/g;

/** A Scheme value, as JavaScript holds it. */
export class SchemeValue implements Public.SchemeValue {
  private static readonly made = new WeakMap<object, SchemeValue>();
  readonly #value: Value;

  private constructor(value: Value) {
    this.#value = value;
  }

  static holding(value: Value): SchemeValue {
    if (typeof value !== "object") return new SchemeValue(value);
    if (!this.made.has(value)) this.made.set(value, new SchemeValue(value));
    return this.made.get(value)!;
  }

  static heldBy(handle: SchemeValue): Value {
    return handle.#value;
  }

  static symbol = (name: string) => this.holding(intern(name));
  static keyword = (name: string) => this.holding(Keyword.of(name));
  static inexact = (number: number) => this.holding(new Flonum(number));
  static list = (items: Iterable<unknown>) =>
    this.holding(arrayToList(Array.from(items, (item) => fromJs(item))));
  static data = (data: unknown) => this.holding(fromJs(data, true));

  toJs(): unknown {
    return toJs(this.#value);
  }

  toString(): string {
    return writeToString(this.#value);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `SchemeValue ${this.toString()}`;
  }
}

export function toJs(root: Value): unknown {
  if (!(root instanceof Pair || Array.isArray(root) || root instanceof Values)) return atomToJs(root);
  const copies = new Map<Value, object>();
  const unfilled: (() => void)[] = [];

  function convert(value: Value): unknown {
    if (copies.has(value)) return copies.get(value);
    const items = value instanceof Pair ? listToArray(value) : value instanceof Values ? value.items : value;
    if (!Array.isArray(items)) return atomToJs(value);
    const isRecord =
      value instanceof Pair && items.every((item) => item instanceof Pair && item.car instanceof Sym);
    const copy: unknown[] | object = isRecord ? {} : [];
    copies.set(value, copy);
    unfilled.push(() => {
      for (const item of items) {
        if (Array.isArray(copy)) copy.push(convert(item));
        else addMember(copy, ((item as Pair).car as Sym).name, convert((item as Pair).cdr));
      }
    });
    return copy;
  }

  const result = convert(root);
  for (let fill; (fill = unfilled.pop());) fill();
  return result;
}

/** As in an association list, the first member of a name counts. `__proto__` is a name like any other. */
export function addMember(object: object, name: string, value: unknown): void {
  if (Object.hasOwn(object, name)) return;
  Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}

function atomToJs(value: Value): unknown {
  if (typeof value === "function") return toFunction(value);
  if (typeof value !== "object") return value;
  if (value instanceof Str) return value.text;
  if (value instanceof JsObject) return value.target;
  if (value instanceof Flonum || value instanceof Ratio) return toDouble(value);
  if (value instanceof Sym) return value === intern("null") ? null : value.name;
  if (value instanceof Keyword) return value.symbol.name;
  if (value instanceof Char) return String.fromCodePoint(value.codePoint);
  if (value instanceof Uint8Array)
    return Buffer.isBuffer(value) ? value : Buffer.from(value.buffer, value.byteOffset, value.length);
  if (value === NIL) return [];
  return value === UNSPECIFIED ? undefined : SchemeValue.holding(value);
}

/** With `asData`, objects are copied too: a Set or an array to a vector, any other to an association list. */
export function fromJs(root: unknown, asData = false): Value {
  if (typeof root !== "object" || root === null) return atomFromJs(root);
  const copies = new Map<object, Value>();
  const unfilled: (() => void)[] = [];

  function vectorOf(items: unknown[]): Value {
    const vector: Value[] = [];
    unfilled.push(() => {
      for (const item of items) vector.push(convert(item));
    });
    return vector;
  }

  function alistOf(entries: [unknown, unknown][]): Value {
    const members = entries.map(() => new Pair(false, false));
    unfilled.push(() =>
      entries.forEach(([key, item], i) => {
        members[i].car = typeof key === "string" ? intern(key) : convert(key);
        members[i].cdr = convert(item);
      }),
    );
    return arrayToList(members);
  }

  function copy(object: object): Value {
    if (object instanceof SchemeValue) return SchemeValue.heldBy(object);
    if (object instanceof Uint8Array) return object;
    if (Array.isArray(object) && (asData || isBareArray(object))) return vectorOf(object);
    if (!asData) return JsObject.of(object);
    if (object instanceof Set) return vectorOf([...object]);
    if (object instanceof Map) return alistOf([...object]);
    if (object instanceof Promise) throw miscError("a promise is not data: give it to js-await first");
    const { toJSON } = object as { toJSON?: unknown };
    const stated: unknown = typeof toJSON === "function" ? toJSON.call(object) : object;
    if (typeof stated !== "object" || stated === null) return atomFromJs(stated);
    return Array.isArray(stated) ? vectorOf(stated) : alistOf(Object.entries(stated));
  }

  function convert(value: unknown): Value {
    if (typeof value !== "object" || value === null) return atomFromJs(value);
    if (!copies.has(value)) copies.set(value, copy(value));
    return copies.get(value)!;
  }

  const result = convert(root);
  for (let fill; (fill = unfilled.pop());) fill();
  return result;
}

/** A copy of any other array would lose something, such as the groups of a match. */
function isBareArray(array: unknown[]): boolean {
  const lastKey = Object.keys(array).at(-1) ?? "0";
  return Object.getPrototypeOf(array) === Array.prototype && /^\d+$/.test(lastKey);
}

function atomFromJs(value: unknown): Value {
  switch (typeof value) {
    case "number":
      return Number.isSafeInteger(value) && !Object.is(value, -0) ? value : new Flonum(value);
    case "bigint":
      return fromBigInt(value);
    case "string":
      return new Str(value.replace(LONE_HIGH_SURROGATE, "\ufffd"));
    case "boolean":
      return value;
    case "function":
      return toProcedure(value as JsFunction);
    case "symbol":
      return JsObject.of(value);
    default:
      return value === null ? intern("null") : UNSPECIFIED;
  }
}
