/** How instances are stored. Each is a record, whose type is the layout of its class. */
import { DescriptorDevice, Port } from "../../../../shell/api/ports.ts";
import {
  any,
  index,
  instanceOf,
  Library,
  procedure,
  type Type,
  wrongType,
} from "../../../../shell/api/primitives.ts";
import {
  type Fielded,
  fieldNames,
  intern,
  isFielded,
  NIL,
  type Procedure,
  RecordType,
  Unique,
  type Value,
  variadic,
  withSignature,
} from "../../../../shell/api/values.ts";
import { areEqualInstances } from "./extensions.ts";

export const library = new Library();

export const UNBOUND = new Unique("#<unbound>");

export class Layout extends RecordType {
  override structural = true;
  override same = areEqualInstances;
  readonly blanks: Value[];

  constructor(size: number) {
    const fields = Array.from({ length: size }, (_, at) => intern(`slot-${at}`));
    super(
      intern("instance"),
      fields,
      fields.map(() => true),
    );
    this.blanks = fields.map(() => UNBOUND);
  }
}

export const layout = instanceOf(Layout, "layout");

export function isInstance(value: Value): value is Value & Fielded {
  return isFielded(value) && value.rtd instanceof Layout;
}

const instance: Type<Fielded> = (value, position) => {
  if (isInstance(value)) return value;
  throw wrongType(value, position, "instance");
};

/** Gives `target` the layout `type`, with every slot unbound. */
export function reshape(target: Fielded, type: Layout): void {
  target.rtd = type;
  type.blanks.forEach((blank, at) => (target[fieldNames[at]] = blank));
}

/** Something that values share only if they have the same class. */
export function kindOf(value: Value): unknown {
  if (typeof value === "number") return "bigint";
  if (typeof value !== "object" && typeof value !== "function") return typeof value;
  const { rtd } = value as { rtd?: RecordType };
  if (rtd !== undefined) return rtd;
  if (!(value instanceof Port)) return value === NIL ? NIL : value.constructor;
  return (
    Number(value.readable) + 2 * Number(value.writable) + 4 * Number(value.device instanceof DescriptorDevice)
  );
}

const classes = new Map<unknown, Value>();

function classOfKind(kind: unknown): Value {
  return kind instanceof Layout ? kind.owner : (classes.get(kind) ?? false);
}

library.constant("unbound", UNBOUND);
library.define(
  "instance? x",
  [any],
  "Return #t if X is an instance of <object> or of a subclass.",
  isInstance,
);

library.define(
  "make-layout size write display",
  [index, procedure, procedure],
  "Return a layout of SIZE fields, whose instances are printed by WRITE and DISPLAY.",
  (size, printer, displayer) => Object.assign(new Layout(size), { printer, displayer }),
);

library.define("allocate layout", [layout], "Return an instance of LAYOUT, with no slot bound.", (type) => {
  return type.make(type.blanks);
});

library.define(
  "reshape! instance layout",
  [instance, layout],
  "Give INSTANCE a LAYOUT, with no slot bound.",
  reshape,
);

library.define("layout-of instance", [instance], "Return the layout of INSTANCE.", ({ rtd }) => rtd);

library.define("known-class x", [any], "Return the class noted for values like X, or #f.", (x) => {
  return classOfKind(kindOf(x));
});

library.define("note-class! x class", [any, any], "Note that values like X have CLASS.", (x, type) => {
  classes.set(kindOf(x), type);
});

library.define(
  "type-class type",
  [any],
  "Return the class noted for a layout or record TYPE, or #f.",
  classOfKind,
);

library.define(
  "set-type-class! type class",
  [any, any],
  "Note the CLASS, or #f, of the instances of TYPE.",
  (type, value) => {
    if (type instanceof Layout) type.owner = value;
    else classes.set(type, value);
  },
);

library.define("field-getter k", [index], "Return a procedure that reads field K of an instance.", (at) => {
  return fieldProcedure(at, "f", "FIELD ?? f(x)", (x: Value) => {
    throw wrongType(x, 1, "metaobject", false);
  });
});

/** Each field has code of its own, so that V8 sees a fixed property name. */
function fieldProcedure(at: number, parameters: string, body: string, ...values: Value[]): Procedure {
  const code = `return (d, n, x, v) => ${body.replaceAll("FIELD", `x.f${at}`)}`;
  return withSignature(new Function(parameters, code)(...values) as Procedure, variadic());
}

library.define(
  "field-reader k on-unbound",
  [index, procedure],
  "Return a procedure that reads field K of an instance, or calls ON-UNBOUND on it.",
  (at, onUnbound) => fieldProcedure(at, "u, f", "FIELD === u ? f(d - 1, 1, x) : FIELD", UNBOUND, onUnbound),
);

library.define(
  "field-writer k",
  [index],
  "Return a procedure that stores a value in field K of an instance.",
  (at) => fieldProcedure(at, "", "FIELD = v"),
);
