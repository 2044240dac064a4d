/** Record types made at run time, and the operations that record definitions expand into. */
import { gatherArguments } from "../../shell/api/control.ts";
import {
  any,
  index,
  instanceOf,
  Library,
  listOf,
  miscError,
  named,
  optional,
  orFalse,
  outOfRange,
  procedure,
  rest,
  StandardError,
  symbol,
  truth,
  type Type,
  wrongArgumentCount,
} from "../../shell/api/primitives.ts";
import {
  arrayToList,
  intern,
  listToArray,
  Pair,
  type Procedure,
  RecordInstance,
  RecordType,
  Str,
  Sym,
  UNSPECIFIED,
  type Value,
  withSignature,
  wrongRecord,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

const recordType: Type<RecordType> = (value) => {
  if (value instanceof RecordType) return value;
  throw miscError("~A ~S", [intern("not-a-record-type"), value], false);
};

const typeName: Type<Sym> = (value) => {
  if (value instanceof Sym) return value;
  if (value instanceof Str) return intern(value.text);
  throw miscError("expected a symbol for record type name ~S", [value], false);
};

const fieldDeclaration: Type<{ name: Sym; mutable: boolean }> = (value) => {
  if (value instanceof Sym) return { name: value, mutable: true };
  const [kind, name, extra] = listToArray(value) ?? [];
  const mutable = kind === intern("mutable");
  if ((mutable || kind === intern("immutable")) && name instanceof Sym && extra === undefined) {
    return { name, mutable };
  }
  throw miscError("bad field declaration ~S", [value], false);
};

const typesByUid = new Map<Value, RecordType>();

function sameLayout(a: RecordType, b: RecordType): boolean {
  return (
    a.name === b.name &&
    a.parent === b.parent &&
    a.printer === b.printer &&
    a.extensible === b.extensible &&
    a.opaque === b.opaque &&
    a.fields.length === b.fields.length &&
    a.fields.every((field, i) => field === b.fields[i] && a.mutable[i] === b.mutable[i])
  );
}

/** The first type that was made with the uid of `type`. */
function nongenerative(type: RecordType): RecordType {
  const earlier = typesByUid.get(type.uid) ?? type;
  if (!sameLayout(type, earlier)) {
    throw miscError("prefab record type declaration incompatible with previous ~S", [earlier], false);
  }
  typesByUid.set(type.uid, earlier);
  return earlier;
}

library.define(
  "make-record-type name fields printer parent uid extensible? opaque? allow-duplicate-field-names?",
  [
    typeName,
    listOf(fieldDeclaration),
    optional(orFalse(procedure)),
    named(orFalse(recordType)),
    named(any, false),
    named(truth, false),
    named(truth),
    named(truth, false),
  ],
  "Return a new record type. Each of FIELDS is a name, (mutable name) or (immutable name).",
  (name, declared, printer, parent, uid, extensible, opaque, allowDuplicates) => {
    if (parent && !parent.extensible) throw miscError("parent type is final", [], false);
    if (parent?.opaque && opaque === false) {
      throw miscError("can't make non-opaque subtype of opaque type", [], false);
    }
    const fields = [...(parent?.fields ?? []), ...declared.map((field) => field.name)];
    const mutable = [...(parent?.mutable ?? []), ...declared.map((field) => field.mutable)];
    const duplicate = declared.find((field) => fields.indexOf(field.name) !== fields.lastIndexOf(field.name));
    if (duplicate && !allowDuplicates) throw miscError("duplicate field ~S", [duplicate.name], false);
    const type = new RecordType(name, fields, mutable, parent);
    type.printer = printer;
    type.extensible = extensible;
    type.opaque = opaque ?? parent?.opaque ?? false;
    type.uid = uid;
    return uid === false ? type : nongenerative(type);
  },
);

/** The index of `field`, which is a name or an index. */
function fieldIndex(type: RecordType, field: Value): number {
  const at = typeof field === "number" ? field : type.fields.indexOf(field as Sym);
  if (at >= 0 && at < type.fields.length) return at;
  throw miscError("~A ~S", [intern("no-such-field"), field], false);
}

function taking(required: string[], body: Procedure): Procedure {
  return withSignature(body, { clauses: [{ required, optional: [], keywords: [] }] });
}

function constructorOf(type: RecordType, filled = type.constructorFields): Procedure {
  const names = (filled?.map((at) => type.fields[at]) ?? type.fields).map((field) => field.name);
  return taking(names, function self(_depth, count, ...spread) {
    if (count !== names.length) throw wrongArgumentCount(self);
    const args = gatherArguments(count, spread);
    if (filled === undefined) return type.make(args);
    return type.make(type.fields.map((_, at) => args[filled.indexOf(at)] ?? false));
  });
}

function notOfType(type: RecordType, value: Value, who: string): StandardError {
  return new StandardError("wrong-type-arg", who, "Wrong type argument (want `~S'): ~S", [type.name, value]);
}

library.define(
  "record-constructor type fields",
  [recordType, optional(listOf(symbol))],
  "Return a procedure that makes a record of TYPE from the values of its FIELDS, by default all.",
  (type, fields) =>
    constructorOf(
      type,
      fields?.map((field) => fieldIndex(type, field)),
    ),
);
library.alias("record-type-constructor", "record-constructor");

library.define(
  "record-predicate type",
  [recordType],
  "Return a procedure that tells whether a value is a record of TYPE or of a subtype.",
  (type) =>
    taking(["obj"], function self(_depth, count, value) {
      if (count !== 1) throw wrongArgumentCount(self);
      return type.has(value);
    }),
);

library.define(
  "record-accessor type field",
  [recordType, any],
  "Return a procedure that reads FIELD, a name or an index, from a record of TYPE.",
  (type, field) => {
    const at = fieldIndex(type, field);
    return taking(["obj"], function self(_depth, count, record) {
      if (count !== 1) throw wrongArgumentCount(self);
      if (!type.has(record)) throw notOfType(type, record, "record-accessor");
      return record.get(at);
    });
  },
);

library.define(
  "record-modifier type field",
  [recordType, any],
  "Return a procedure that stores a value in FIELD, a name or an index, of a record of TYPE.",
  (type, field) => {
    const at = fieldIndex(type, field);
    if (!type.mutable[at]) throw miscError("field is immutable ~S ~S", [type, field], false);
    return taking(["obj", "val"], function self(_depth, count, record, value) {
      if (count !== 2) throw wrongArgumentCount(self);
      if (!type.has(record)) throw notOfType(type, record, "record-modifier");
      record.set(at, value);
      return UNSPECIFIED;
    });
  },
);

library.define(
  "record? x",
  [any],
  "Return #t if X is a record.",
  (x) => x instanceof RecordInstance && !x.rtd.structural,
);
library.define(
  "record-type? x",
  [any],
  "Return #t if X is a record type.",
  (x) => x instanceof RecordType && !x.structural,
);

library.define("record-type-descriptor record", [any], "Return the type of RECORD.", (record) => {
  if (record instanceof RecordInstance) return record.rtd;
  throw miscError("~A ~S", [intern("not-a-record"), record], false);
});

function defineAspect(aspect: string, description: string, read: (type: RecordType) => Value): void {
  library.define(`record-type-${aspect} type`, [recordType], `Return ${description}.`, read);
}

defineAspect("name", "the name of TYPE", (type) => type.name);
defineAspect("fields", "the names of the fields of TYPE, inherited first", (type) =>
  arrayToList(type.fields),
);
defineAspect("parent", "the parent of TYPE, or #f", (type) => type.parent ?? false);
defineAspect("parents", "a vector of the ancestors of TYPE, root first", (type) => type.lineage.slice(0, -1));
defineAspect("uid", "the uid of TYPE, or #f", (type) => type.uid);
defineAspect("opaque?", "#t if TYPE is opaque", (type) => type.opaque);
defineAspect("extensible?", "#t if TYPE can be a parent", (type) => type.extensible);

defineAspect("mutable-fields", "an integer with a bit set for each mutable field of TYPE", (type) => {
  const bits = type.mutable.reduceRight((sum, mutable) => sum * 2n + BigInt(mutable), 0n);
  return bits <= Number.MAX_SAFE_INTEGER ? Number(bits) : bits;
});

defineAspect("properties", "an association list of the options that TYPE was made with", (type) => {
  const options = Object.entries({ "extensible?": type.extensible, "opaque?": type.opaque, uid: type.uid });
  return arrayToList(
    options.flatMap(([key, value]) => (value === false ? [] : new Pair(intern(key), value))),
  );
});

library.define(
  "record-type-has-parent? type ancestor",
  [recordType, recordType],
  "Return #t if TYPE is ANCESTOR or descends from it.",
  (type, ancestor) => type.lineage.includes(ancestor),
);

library.define(
  "%make-record-type name fields constructor-fields mutable?",
  [symbol, listOf(symbol), listOf(index), truth],
  "Return the type for a record definition, whose constructor fills the fields at CONSTRUCTOR-FIELDS.",
  (name, fields, constructorFields, mutable) => {
    const type = new RecordType(
      name,
      fields,
      fields.map(() => mutable),
    );
    type.constructorFields = constructorFields;
    return type;
  },
);

// The compiler inlines the next four.

library.define(
  "%make-record type fields",
  [recordType, rest(any)],
  "Return a new record of TYPE, given all its FIELDS.",
  (type, fields) => type.make(fields),
);

const typeOrClass: Type<RecordType | RecordInstance> = (value, position) =>
  value instanceof RecordInstance && value.rtd.structural ? value : recordType(value, position);

library.define(
  "%record? x type",
  [any, typeOrClass],
  "Return #t if X is a record of TYPE or of a subtype.",
  (x, type) => type.has(x),
);

function checked(record: Value, type: RecordType | RecordInstance, at: number, who: Value): RecordInstance {
  if (!type.has(record)) throw wrongRecord(record, who);
  if (at >= record.rtd.fields.length) throw outOfRange(at, 2, "struct-ref");
  return record;
}

library.define(
  "%record-ref record type k who",
  [any, typeOrClass, index, any],
  "Return field K of RECORD. Blame WHO unless it is of TYPE.",
  (record, type, at, who) => checked(record, type, at, who).get(at),
);

library.define(
  "%record-set! record type k value who",
  [any, typeOrClass, index, any, any],
  "Store VALUE in field K of RECORD. Blame WHO unless it is of TYPE.",
  (record, type, at, value, who) => checked(record, type, at, who).set(at, value),
);

library.define(
  "%check-field-count record count",
  [instanceOf(RecordInstance), index],
  "Return #t, or raise an error if RECORD has fewer than COUNT fields.",
  ({ rtd }, count) => {
    if (count > rtd.fields.length) throw outOfRange(rtd.fields.length, 2, "struct-ref");
    return true;
  },
);
