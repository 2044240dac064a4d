/** Records and their types. Exceptions, SRFI 9 and `make-record-type` all stand on these. */
import { StandardError } from "../exceptions/errors.ts";
import { list } from "./lists.ts";
import { type Printer, type Procedure, SchemeObject, type Sym, type Value } from "./values.ts";

/** Every record type, oldest first. A process and its forks identify a type by its index here. */
export const recordTypes: RecordType[] = [];

export class RecordType extends SchemeObject {
  readonly serial: number = recordTypes.push(this) - 1;
  /** The parents from the root down, then this type, so that a subtype test is one comparison. */
  readonly lineage: readonly RecordType[];
  readonly Instance: InstanceClass;
  /** A Scheme procedure of the record and a port. */
  printer: Procedure | undefined = undefined;
  /** For `display`, where that differs. */
  displayer: Procedure | undefined = undefined;
  /** `equal?` on two of its instances, where that does not compare their fields. */
  same: ((a: Value, b: Value) => boolean) | undefined = undefined;
  /** Whether it is a vtable or the layout of a class, whose instances do not count as records. */
  structural = false;
  /** The class whose layout it is, until that is redefined. */
  owner: Value = false;
  extensible = false;
  opaque = false;
  uid: Value = false;
  /** The fields that the constructor fills, where that is not all of them in order. */
  constructorFields: readonly number[] | undefined = undefined;

  /** `fields` and `mutable` include the parent's, first. */
  constructor(
    readonly name: Sym,
    readonly fields: readonly Sym[],
    readonly mutable: readonly boolean[],
    readonly parent?: RecordType,
  ) {
    super();
    this.lineage = [...(parent?.lineage ?? []), this];
    this.Instance = instanceClass(fields.length);
  }

  make(values: readonly Value[]): RecordInstance {
    return new this.Instance(this, ...values);
  }

  /** Whether `value` is of this type or of a subtype. */
  has(value: Value): value is RecordInstance {
    return value instanceof RecordInstance && value.rtd.lineage[this.lineage.length - 1] === this;
  }

  /** Prints an instance, for types without a printer. */
  printInstance(record: RecordInstance, out: Printer): void {
    out.text(`#<${this.name.name}`);
    this.fields.forEach((field, index) => {
      out.text(` ${field.name}: `);
      out.write(record.get(index));
    });
    out.text(">");
  }

  print(out: Printer): void {
    out.text(`#<record-type ${this.name.name}>`);
  }
}

/**
 * A record keeps its fields as the properties `f0`, `f1` and so on, which compiled code reads directly once it
 * has compared `rtd`. No other value may have a field of that name.
 */
export abstract class RecordInstance extends SchemeObject {
  declare readonly rtd: RecordType;
  [field: `f${number}`]: Value;

  get(index: number): Value {
    return this[fieldNames[index]];
  }

  set(index: number, value: Value): void {
    this[fieldNames[index]] = value;
  }

  values(): Value[] {
    return this.rtd.fields.map((_, index) => this.get(index));
  }

  /** Whether this is the class of `value`. So a class can stand for a record type, as in `match`. */
  has(value: Value): value is RecordInstance {
    return value instanceof RecordInstance && value.rtd.owner === this;
  }

  print(out: Printer): void {
    this.rtd.printInstance(this, out);
  }
}

/** A record, or an instance of a class that can be called, which has its type and its fields in the same way. */
export interface Fielded {
  rtd: RecordType;
  [field: `f${number}`]: Value;
}

export function isFielded(value: Value): value is Value & Fielded {
  return value instanceof RecordInstance || (typeof value === "function" && "rtd" in value);
}

/** What an accessor or modifier named `who` raises when it is given `value`, which is not of its type. */
export function wrongRecord(value: Value, who: Value): StandardError {
  const error = new StandardError("wrong-type-arg", false, "Wrong type argument: ~S", [value], list(value));
  error.args[0] = who;
  return error;
}

type InstanceClass = new (rtd: RecordType, ...fields: Value[]) => RecordInstance;

export const fieldNames: `f${number}`[] = [];
const instanceClasses: InstanceClass[] = [];

/** One constructor for each size, so that fields lie in the object itself. */
function instanceClass(size: number): InstanceClass {
  if (instanceClasses[size] === undefined) {
    while (fieldNames.length < size) fieldNames.push(`f${fieldNames.length}`);
    const fields = ["rtd", ...fieldNames.slice(0, size)];
    const constructor = new Function(...fields, fields.map((field) => `this.${field}=${field}`).join(";"));
    constructor.prototype = RecordInstance.prototype;
    instanceClasses[size] = constructor as InstanceClass;
  }
  return instanceClasses[size];
}
