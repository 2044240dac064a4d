/** Structures: records seen as numbered fields. A vtable is a record type. */
import { miscError, outOfRange } from "../../shell/runtime/errors.ts";
import { Library } from "../../shell/runtime/library.ts";
import { RecordInstance, RecordType } from "../../shell/runtime/records.ts";
import {
  any,
  instanceOf,
  integer,
  optional,
  orFalse,
  procedure,
  rest,
  symbol,
  text,
} from "../../shell/runtime/types.ts";
import { intern, type Sym } from "../../shell/runtime/values.ts";

export const library = new Library();

const struct = instanceOf(RecordInstance, "struct");
const vtable = instanceOf(RecordType, "vtable");

function checkLayout(layout: string): string[] {
  if (!/^([pu][wrh])*$/.test(layout)) throw miscError("bad struct layout: ~S", [layout]);
  return layout.match(/../g) ?? [];
}

/** The vtables that `make-vtable` made, with the kind of each field. */
const layouts = new WeakMap<RecordType, string[]>();
const names = new WeakMap<RecordType, Sym>();

library.define(
  "make-struct-layout fields",
  [text],
  "Check the layout FIELDS, and return it as a symbol.",
  (layout) => {
    return intern(checkLayout(layout).join(""));
  },
);

library.define(
  "make-vtable fields printer",
  [text, optional(orFalse(procedure))],
  'Return a type of structures with a field for each two letters of FIELDS, such as "pw".',
  (layout, printer) => {
    const kinds = checkLayout(layout);
    const fields = kinds.map((_, at) => intern(`field-${at}`));
    const type = new RecordType(
      intern("struct"),
      fields,
      fields.map(() => true),
    );
    type.printer = printer;
    layouts.set(type, kinds);
    return type;
  },
);

library.define(
  "make-struct/no-tail vtable values",
  [vtable, rest(any)],
  "Return a structure of the type VTABLE whose first fields have VALUES.",
  (type, values) =>
    type.make(type.fields.map((_, at) => values[at] ?? (layouts.get(type)?.[at][0] === "u" && 0))),
);
library.alias("make-struct/simple", "make-struct/no-tail");

library.define(
  "struct? x",
  [any],
  "Return #t if X is a structure or a record.",
  (x) => x instanceof RecordInstance,
);
library.define("struct-vtable? x", [any], "Return #t if X is a vtable.", (x) => x instanceof RecordType);
library.define("struct-vtable struct", [struct], "Return the type of STRUCT.", ({ rtd }) => rtd);

function checkField({ rtd }: RecordInstance, at: number): number {
  if (at < 0 || at >= rtd.fields.length) throw outOfRange(at, 2);
  return at;
}

library.define("struct-ref struct k", [struct, integer], "Return field K of STRUCT.", (record, at) => {
  return record.get(checkField(record, at));
});
library.alias("struct-ref/unboxed", "struct-ref");

library.define(
  "struct-set! struct k value",
  [struct, integer, any],
  "Store VALUE in field K of STRUCT, and return it.",
  (record, at, value) => {
    record.set(checkField(record, at), value);
    return value;
  },
);
library.alias("struct-set!/unboxed", "struct-set!");

library.define("struct-vtable-name vtable", [vtable], "Return the name of VTABLE, or #f.", (type) => {
  return names.get(type) ?? (!layouts.has(type) && type.name);
});

library.define(
  "set-struct-vtable-name! vtable name",
  [vtable, symbol],
  "Give VTABLE the NAME.",
  (type, name) => {
    names.set(type, name);
  },
);
