/** Using JavaScript's objects and modules. */
import {
  adaptProcess,
  addMember,
  awaitPromise,
  fromJs,
  inJs,
  JsObject,
  requireFrom,
  toJs,
} from "../../shell/api/interop.ts";
import {
  any,
  Library,
  miscError,
  procedure,
  rest,
  text,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import { type Procedure, Sym, type Value } from "../../shell/api/values.ts";

export const library = new Library();

type Members = Record<PropertyKey, unknown>;

const js: Type<unknown> = (value) => toJs(value);

const key: Type<PropertyKey> = (value, position) => {
  const name = value instanceof Sym ? value.name : toJs(value);
  if (typeof name === "string" || typeof name === "number" || typeof name === "symbol") return name;
  throw wrongType(value, position, "property name");
};

/** An argument type for an object that is to be changed in place. It refuses values that conversion would copy. */
const object: Type<Members> = (value, position) => {
  if (value instanceof JsObject || typeof value === "function") return toJs(value) as Members;
  throw wrongType(value, position, "JavaScript object");
};

function converted(body: () => unknown): Value {
  return inJs(() => fromJs(body()));
}

function functionOf(value: Procedure): Function {
  return toJs(value) as Function;
}

library.define(
  "%js-require folder name",
  [text, text],
  "Load the module NAME as seen from FOLDER.",
  (folder, name) => converted(() => requireFrom(folder, name)),
);

library.define(
  "js-global name",
  [key],
  'Return the global JavaScript variable NAME, such as "Math" or "fetch".',
  (name) => {
    adaptProcess();
    if (!(name in globalThis)) throw miscError("JavaScript has no global named ~S", [String(name)]);
    return converted(() => (globalThis as Members)[name]);
  },
);

library.define(
  "js-ref object key more-keys",
  [js, key, rest(key)],
  "Return the property KEY of OBJECT, or of that the property at each of MORE-KEYS in turn.",
  (target, first, more) =>
    converted(() => [first, ...more].reduce((at, name) => (at as Members)[name], target)),
);

library.define(
  "js-set! object key value",
  [object, key, js],
  "Set the property KEY of OBJECT to VALUE.",
  (target, name, value) => inJs(() => void (target[name] = value)),
);

library.define(
  "js-call object method arguments",
  [any, key, rest(js)],
  "Call the METHOD of OBJECT on ARGUMENTS. A JavaScript function is a procedure, and is called as any other is.",
  (value, name, args) =>
    converted(() => {
      const target = toJs(value);
      const method = (target as Members | null | undefined)?.[name];
      if (typeof method !== "function") throw miscError("~S has no method ~S", [value, String(name)]);
      return Reflect.apply(method, target, args);
    }),
);

library.define(
  "js-new class arguments",
  [procedure, rest(js)],
  "Return a new instance of CLASS, given ARGUMENTS.",
  (type, args) => inJs(() => JsObject.of(Reflect.construct(functionOf(type), args) as object)),
);

library.define(
  "js-await promise",
  [js],
  "Run Node's event loop until PROMISE settles. Return its value, or raise what it was rejected with.",
  (promise) => {
    const value = awaitPromise(promise);
    return converted(() => value);
  },
);

library.define(
  "js-object keys-and-values",
  [rest(any)],
  'Return a new JavaScript object, as in (js-object #:recursive #t "max-age" 60).',
  (items) => {
    if (items.length % 2 !== 0) throw miscError("the key ~S has no value", [items.at(-1)!]);
    const made = {};
    for (let i = 0; i < items.length; i += 2)
      addMember(made, String(key(items[i], i + 1)), toJs(items[i + 1]));
    return JsObject.of(made);
  },
);

library.define(
  "js-object? obj",
  [any],
  "Return #t if OBJ stands for a JavaScript object.",
  (value) => value instanceof JsObject,
);

library.define(
  "js->scheme value",
  [any],
  "Return a deep copy of the JavaScript VALUE as the data that `json-read' gives.",
  (value) => inJs(() => fromJs(toJs(value), true)),
);

library.define(
  "scheme->js value",
  [any],
  "Convert VALUE once. A list or a vector becomes a JavaScript array or object that can be changed in place.",
  (value) => {
    const made = toJs(value);
    const isCopy =
      Array.isArray(made) || (made instanceof Object && Object.getPrototypeOf(made) === Object.prototype);
    return isCopy ? JsObject.of(made) : value;
  },
);
