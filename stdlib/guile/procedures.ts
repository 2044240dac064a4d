/** What can be asked of a procedure, and procedures with setters. */
import { any, Library, listOf, pair, procedure, type Type, wrongType } from "../../shell/api/primitives.ts";
import {
  accepts,
  arrayToList,
  type Clause,
  intern,
  isProcedure,
  list,
  listToArray,
  NIL,
  Pair,
  type Procedure,
  signatureOf,
  Str,
  Sym,
  type Value,
  withSignature,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

library.define("procedure? x", [any], "Return #t if X is a procedure.", isProcedure);

library.define("thunk? x", [any], "Return #t if X is a procedure that needs no arguments.", (x) => {
  return isProcedure(x) && accepts(x, 0);
});

/** Negative if `a` asks less of a caller than `b`. */
function compareDemands(a: Clause, b: Clause): number {
  return (
    a.required.length - b.required.length ||
    Number(b.rest !== undefined) - Number(a.rest !== undefined) ||
    b.optional.length - a.optional.length
  );
}

library.define(
  "procedure-minimum-arity procedure",
  [any],
  "Return a list of how many arguments PROCEDURE needs, how many more are optional, and whether it takes a rest.",
  (value) => {
    const clause = isProcedure(value) ? signatureOf(value).clauses.toSorted(compareDemands)[0] : undefined;
    return (
      clause !== undefined && list(clause.required.length, clause.optional.length, clause.rest !== undefined)
    );
  },
);

/** The properties of the procedures that were given any. The others have only what their signature says. */
const assigned = new WeakMap<Procedure, Map<Value, Value>>();

function propertiesOf(subject: Procedure): Map<Value, Value> {
  const known = assigned.get(subject);
  if (known !== undefined) return known;
  const { name, documentation, properties: declared = NIL } = signatureOf(subject);
  const properties = new Map<Value, Value>();
  for (const entry of listToArray(declared) as Pair[]) properties.set(entry.car, entry.cdr);
  if (name !== undefined) properties.set(intern("name"), intern(name));
  if (documentation !== undefined) properties.set(intern("documentation"), new Str(documentation));
  return properties;
}

function assign(subject: Procedure, properties: Map<Value, Value>): void {
  assigned.set(subject, properties);
  const name = properties.get(intern("name"));
  const documentation = properties.get(intern("documentation"));
  withSignature(subject, {
    ...signatureOf(subject),
    name: name instanceof Sym ? name.name : undefined,
    documentation: documentation instanceof Str ? documentation.text : undefined,
  });
}

library.define(
  "procedure-properties procedure",
  [procedure],
  "Return the properties of PROCEDURE, as an association list.",
  (subject) => arrayToList(Array.from(propertiesOf(subject), ([key, value]) => new Pair(key, value))),
);

library.define(
  "set-procedure-properties! procedure alist",
  [procedure, listOf(pair)],
  "Replace the properties of PROCEDURE by those in ALIST.",
  (subject, entries) => {
    const properties = new Map<Value, Value>();
    for (const { car, cdr } of entries) if (!properties.has(car)) properties.set(car, cdr);
    assign(subject, properties);
  },
);

library.define(
  "procedure-property procedure key",
  [procedure, any],
  "Return the property KEY of PROCEDURE, or #f.",
  (subject, key) => propertiesOf(subject).get(key) ?? false,
);

library.define(
  "set-procedure-property! procedure key value",
  [procedure, any, any],
  "Make VALUE the property KEY of PROCEDURE.",
  (subject, key, value) => assign(subject, propertiesOf(subject).set(key, value)),
);

for (const key of ["name", "documentation", "source"]) {
  library.define(
    `procedure-${key} procedure`,
    [procedure],
    `Return the ${key} property of PROCEDURE, or #f.`,
    (subject) => propertiesOf(subject).get(intern(key)) ?? false,
  );
}

interface Settable extends Procedure {
  readonly getter: Procedure;
  readonly setter: Procedure;
}

function isSettable(value: Value): value is Settable {
  return isProcedure(value) && "setter" in value;
}

const settable: Type<Settable> = (value, position) => {
  if (isSettable(value)) return value;
  throw wrongType(value, position);
};

library.define(
  "make-procedure-with-setter getter setter",
  [procedure, procedure],
  "Return a procedure p that acts as GETTER, and for which (set! (p arg ...) value) calls SETTER.",
  (getter, setter) => {
    const forward: Procedure = (depth, count, ...args) => getter(depth - 1, count, ...args);
    return Object.assign(withSignature(forward, signatureOf(getter)), { getter, setter });
  },
);

library.define("procedure-with-setter? x", [any], "Return #t if X is a procedure with a setter.", isSettable);
library.define(
  "procedure p",
  [settable],
  "Return the getter of P, a procedure with a setter.",
  (p) => p.getter,
);
library.define("setter p", [settable], "Return the setter of P, a procedure with a setter.", (p) => p.setter);
