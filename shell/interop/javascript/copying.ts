/** Copying lists, vectors and objects between the two languages, cycles and all. calls.ts converts the leaves. */
import { JsObject } from "./handles.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";
import { arrayToList, listToArray } from "../../runtime/values/lists.ts";
import { intern, Pair, Sym, type Value, Values } from "../../runtime/values/values.ts";

export function copyToJs(root: Value, atomToJs: (value: Value) => unknown): unknown {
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

/**
 * Adds a property unless it exists, since the first entry wins in an association list. `__proto__` is not special.
 */
export function addMember(object: object, name: string, value: unknown): void {
  if (Object.hasOwn(object, name)) return;
  Object.defineProperty(object, name, { value, writable: true, enumerable: true, configurable: true });
}

/** `heldBy` gives the Scheme value that an object is a handle for, if it is one. */
export function copyFromJs(
  root: unknown,
  asData: boolean,
  atomFromJs: (value: unknown) => Value,
  heldBy: (object: object) => Value | undefined,
): Value {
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
    const held = heldBy(object);
    if (held !== undefined) return held;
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

/**
 * Whether `array` is a plain array with no extra properties. Copying any other would lose data, such as a match's
 * groups.
 */
function isBareArray(array: unknown[]): boolean {
  const lastKey = Object.keys(array).at(-1) ?? "0";
  return Object.getPrototypeOf(array) === Array.prototype && /^\d+$/.test(lastKey);
}
