/** Source properties: where `read` found a datum, and whatever else a program attaches to it. */
import { positionToAlist } from "../../shell/api/control.ts";
import { any, Library, listOf, pair, satisfying, type Type } from "../../shell/api/primitives.ts";
import {
  arrayToList,
  intern,
  listToArray,
  Pair,
  sourcePositions,
  Str,
  supportsSourceProperties,
  type Value,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

/** The properties that a program has set. They take the place of the position, which is kept in step. */
const assigned = new WeakMap<object, Pair[]>();

const annotatable: Type<object> = satisfying(supportsSourceProperties, "non-immediate");

function propertiesOf(datum: Value | object): Pair[] {
  if (typeof datum !== "object" && typeof datum !== "function") return [];
  const position = sourcePositions.get(datum);
  return assigned.get(datum) ?? (position ? (listToArray(positionToAlist(position)) as Pair[]) : []);
}

function lookUp(properties: Pair[], key: Value): Value {
  return properties.find((entry) => entry.car === key)?.cdr ?? false;
}

function assign(datum: object, properties: Pair[]): void {
  assigned.set(datum, properties);
  const [file, line, column] = ["filename", "line", "column"].map((key) => lookUp(properties, intern(key)));
  if (typeof line !== "number") return sourcePositions.set(datum, undefined);
  sourcePositions.set(datum, {
    file: file instanceof Str ? file.text : undefined,
    line,
    column: typeof column === "number" ? column : 0,
  });
}

library.define(
  "supports-source-properties? obj",
  [any],
  "Return #t if OBJ can have source properties.",
  supportsSourceProperties,
);

library.define(
  "source-properties obj",
  [any],
  "Return the source properties of OBJ, as an association list.",
  (datum) => arrayToList(propertiesOf(datum)),
);

library.define(
  "source-property obj key",
  [any, any],
  "Return OBJ's source property KEY, or #f.",
  (datum, key) => lookUp(propertiesOf(datum), key),
);

library.define(
  "set-source-properties! obj alist",
  [annotatable, listOf(pair)],
  "Make ALIST the source properties of OBJ.",
  (datum, properties) => {
    assign(datum, properties);
    return arrayToList(properties);
  },
);

library.define(
  "set-source-property! obj key value",
  [annotatable, any, any],
  "Set OBJ's source property KEY to VALUE.",
  (datum, key, value) => {
    const properties = propertiesOf(datum).slice();
    const at = properties.findIndex((entry) => entry.car === key);
    if (at < 0) properties.unshift(new Pair(key, value));
    else properties[at] = new Pair(key, value);
    assign(datum, properties);
  },
);

library.define(
  "cons-source original a b",
  [any, any, any],
  "Return a new pair of A and B that has the source properties of ORIGINAL.",
  (original, car, cdr) => {
    const copy = new Pair(car, cdr);
    const properties = propertiesOf(original);
    if (properties.length > 0) assign(copy, properties);
    return copy;
  },
);
