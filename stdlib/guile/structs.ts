/** Structures: records seen as numbered fields. A vtable is a record type that is a structure itself. */
import {
  any,
  instanceOf,
  integer,
  Library,
  miscError,
  notApplicable,
  optional,
  outOfRange,
  rest,
  symbol,
  text,
  type Type,
  wrongType,
} from "../../shell/api/primitives.ts";
import {
  addressOf,
  type Fielded,
  fieldNames,
  intern,
  isFielded,
  isProcedure,
  type Printer,
  type Procedure,
  RecordInstance,
  RecordType,
  signatureOf,
  Sym,
  type Value,
  variadic,
  withSignature,
} from "../../shell/api/values.ts";

export const library = new Library();

const VTABLE_FIELDS = "pwuhuhpwphuhuhuh";
const LAYOUT = 0;
const PRINTER = 3;
const NAME = 4;

library.constant("standard-vtable-fields", VTABLE_FIELDS);
library.constant("vtable-index-layout", LAYOUT);
library.constant("vtable-index-printer", PRINTER);
library.constant("vtable-offset-user", VTABLE_FIELDS.length / 2);

function fieldKinds(layout: string): string[] {
  const kinds = layout.match(/[pu][wrh]/g) ?? [];
  if (kinds.length * 2 !== layout.length) throw miscError("bad struct layout: ~S", [layout]);
  return kinds;
}

class Vtable extends RecordType {
  readonly kinds: string[];
  override structural = true;

  constructor(readonly layout: string) {
    const kinds = fieldKinds(layout);
    const fields = kinds.map((_, at) => intern(`field-${at}`));
    super(
      intern("struct"),
      fields,
      fields.map(() => true),
    );
    this.kinds = kinds;
  }

  override printInstance(struct: RecordInstance, out: Printer): void {
    const name = ownFields(this).get(NAME);
    const type = name instanceof Sym ? name.name : `struct:${addressOf(this).toString(16)} ${this.layout}`;
    out.text(`#<${type} ${addressOf(struct).toString(16)}>`);
  }

  override print(out: Printer): void {
    ownFields(this).print(out);
  }
}

/** Each vtable as a structure. */
const vtableFields = new WeakMap<RecordType, RecordInstance>();
let root: Vtable | undefined;

function standardVtable(): Vtable {
  if (root === undefined) {
    root = new Vtable(VTABLE_FIELDS);
    vtableFields.set(root, fill(root, [intern(VTABLE_FIELDS)]));
    ownFields(root).set(NAME, intern("<standard-vtable>"));
  }
  return root;
}

function ownFields(type: RecordType): RecordInstance {
  let fields = vtableFields.get(type);
  if (fields === undefined) {
    fields = fill(standardVtable(), [intern("pw".repeat(type.fields.length)), type.printer ?? false]);
    fields.set(NAME, type.name);
    vtableFields.set(type, fields);
  }
  return fields;
}

function kindOf(type: RecordType, at: number): string {
  return type instanceof Vtable ? type.kinds[at] : "pw";
}

function unboxed(value: Value): Value {
  if (typeof value !== "number" && typeof value !== "bigint") throw wrongType(value, 0, "exact integer");
  if (value < 0 || value >= 2 ** 64) throw outOfRange(value);
  return value;
}

/** A structure whose fields, but for the hidden ones, start with `values`. */
function fill(type: RecordType, values: Value[]): RecordInstance {
  let next = 0;
  const contents = type.fields.map((_, at) => {
    const [kind, access] = kindOf(type, at);
    const value = access === "h" ? undefined : values[next++];
    return kind === "u" ? unboxed(value ?? 0) : (value ?? false);
  });
  return type.make(contents);
}

/** A vtable of vtables whose structures can be called. */
class ApplicableKind extends Vtable {
  constructor(
    name: string,
    readonly hasSetter: boolean,
  ) {
    super(VTABLE_FIELDS);
    vtableFields.set(this, fill(standardVtable(), [intern(VTABLE_FIELDS)]));
    ownFields(this).set(NAME, intern(name));
  }
}

/** `struct` as a procedure that calls its first field. Its second is the setter. */
function applicable(struct: RecordInstance, hasSetter: boolean): Value {
  if (struct.rtd.fields.length < (hasSetter ? 2 : 1))
    throw miscError("too few fields for an applicable struct: ~S", [struct.rtd]);
  const forward: Procedure = (depth, count, ...args) => {
    if (!isProcedure(made.f0)) throw notApplicable(made.f0);
    return made.f0(depth - 1, count, ...args);
  };
  const made: Procedure & Fielded = Object.assign(forward, struct as Fielded);
  if (hasSetter)
    Object.defineProperties(made, { getter: { get: () => made.f0 }, setter: { get: () => made.f1 } });
  return withSignature(made, isProcedure(made.f0) ? signatureOf(made.f0) : variadic());
}

function makeStruct(type: RecordType, values: Value[]): Value {
  const struct = fill(type, values);
  const kind = type instanceof Vtable && ownFields(type).rtd;
  if (kind instanceof ApplicableKind) return applicable(struct, kind.hasSetter);
  if (!(type instanceof Vtable && type.layout.startsWith(VTABLE_FIELDS))) return struct;
  const layout = struct.get(LAYOUT);
  if (!(layout instanceof Sym)) throw miscError("invalid layout for new vtable: ~a", [layout]);
  const made = new Vtable(layout.name);
  vtableFields.set(made, struct);
  adoptPrinter(made);
  return made;
}

function adoptPrinter(type: RecordType): void {
  const printer = ownFields(type).get(PRINTER);
  type.printer = isProcedure(printer) ? printer : undefined;
}

const vtable = instanceOf(RecordType, "vtable");

const struct: Type<Fielded> = (value, position) => {
  if (isFielded(value)) return value;
  if (value instanceof RecordType) return ownFields(value);
  throw wrongType(value, position, "struct");
};

library.lazyConstant("<standard-vtable>", standardVtable);

for (const [name, hasSetter] of [
  ["<applicable-struct-vtable>", false],
  ["<applicable-struct-with-setter-vtable>", true],
] as const) {
  library.lazyConstant(name, () => new ApplicableKind(name, hasSetter));
}

library.define(
  "make-struct-layout fields",
  [text],
  "Check the layout FIELDS, and return it as a symbol.",
  (layout) => intern(fieldKinds(layout).join("")),
);

library.define(
  "make-vtable fields printer",
  [text, optional(any, false)],
  'Return a type of structures with a field for each two letters of FIELDS, such as "pw".',
  (layout, printer) => makeStruct(standardVtable(), [intern(layout), printer]),
);

library.define(
  "make-struct/no-tail vtable values",
  [vtable, rest(any)],
  "Return a structure of the type VTABLE whose first fields have VALUES.",
  makeStruct,
);
library.alias("make-struct/simple", "make-struct/no-tail");

library.define(
  "struct? x",
  [any],
  "Return #t if X is a structure, a record, an instance of a class or a vtable.",
  (x) => isFielded(x) || x instanceof RecordType,
);
library.define("struct-vtable? x", [any], "Return #t if X is a vtable.", (x) => x instanceof RecordType);
library.define(
  "struct-vtable struct",
  [struct],
  "Return the type or class of STRUCT.",
  ({ rtd }) => rtd.owner || rtd,
);

library.define("struct-layout struct", [struct], "Return the layout of STRUCT, as a symbol.", ({ rtd }) => {
  return ownFields(rtd).get(LAYOUT);
});

function fieldName({ rtd }: Fielded, at: number): `f${number}` {
  if (at < 0 || at >= rtd.fields.length) throw outOfRange(at, 2);
  return fieldNames[at];
}

library.define("struct-ref struct k", [struct, integer], "Return field K of STRUCT.", (fields, at) => {
  return fields[fieldName(fields, at)];
});
library.alias("struct-ref/unboxed", "struct-ref");

library.define(
  "struct-set! struct k value",
  [any, integer, any],
  "Store VALUE in field K of STRUCT, and return it.",
  (target, at, value) => {
    const fields = struct(target, 1);
    fields[fieldName(fields, at)] = kindOf(fields.rtd, at)[0] === "u" ? unboxed(value) : value;
    if (target instanceof RecordType && at === PRINTER) adoptPrinter(target);
    return value;
  },
);
library.alias("struct-set!/unboxed", "struct-set!");

library.define("struct-vtable-name vtable", [vtable], "Return the name of VTABLE, or #f.", (type) => {
  return ownFields(type).get(NAME);
});

library.define(
  "set-struct-vtable-name! vtable name",
  [vtable, symbol],
  "Give VTABLE the NAME.",
  (type, name) => {
    ownFields(type).set(NAME, name);
  },
);
