/** Exception objects: records of the subtypes of `&exception`, alone or as the parts of a compound. */
import { arrayToList, listToArray } from "../values/lists.ts";
import { type RecordInstance, RecordType } from "../values/records.ts";
import { intern, type Sym, type Value } from "../values/values.ts";

/** Each type's parent, then its fields. */
const STANDARD_TYPES = {
  "&exception": [undefined],
  "&compound-exception": [undefined, "components"],
  "&error": ["&exception"],
  "&external-error": ["&error"],
  "&programming-error": ["&error"],
  "&assertion-failure": ["&programming-error"],
  "&implementation-restriction": ["&programming-error"],
  "&lexical": ["&programming-error"],
  "&non-continuable": ["&programming-error"],
  "&syntax": ["&programming-error", "form", "subform"],
  "&undefined-variable": ["&programming-error"],
  "&warning": ["&exception"],
  "&message": ["&exception", "message"],
  "&irritants": ["&exception", "irritants"],
  "&origin": ["&exception", "origin"],
  "&quit-exception": ["&exception", "code"],
  "&exception-with-kind-and-args": ["&exception", "kind", "args"],
  // What the report of an uncaught exception is to say.
  "&exit-status": ["&exception", "status"],
  "&place": ["&exception", "file", "line", "column"],
  "&report": ["&exception", "text"],
} as const;

export type TypeName = keyof typeof STANDARD_TYPES;

const FINAL_TYPES: readonly TypeName[] = [
  "&compound-exception",
  "&quit-exception",
  "&exception-with-kind-and-args",
];

const made = new Map<TypeName, RecordType>();

export function standardType(name: TypeName): RecordType {
  let type = made.get(name);
  if (type === undefined) {
    const [parent, ...fields] = STANDARD_TYPES[name];
    type = makeExceptionType(intern(name), parent && standardType(parent), fields.map(intern));
    type.extensible = !FINAL_TYPES.includes(name);
    made.set(name, type);
  }
  return type;
}

export function allStandardTypes(): RecordType[] {
  return (Object.keys(STANDARD_TYPES) as TypeName[]).map(standardType);
}

export function makeExceptionType(name: Sym, parent: RecordType | undefined, fields: Sym[]): RecordType {
  const mutable = [...(parent?.mutable ?? []), ...fields.map(() => true)];
  const type = new RecordType(name, [...(parent?.fields ?? []), ...fields], mutable, parent);
  type.extensible = true;
  return type;
}

export function isExceptionType(value: Value): value is RecordType {
  return value instanceof RecordType && value.lineage[0] === standardType("&exception");
}

export function isException(value: Value): boolean {
  return standardType("&exception").has(value) || standardType("&compound-exception").has(value);
}

/** A simple exception of a standard type. */
export function part(name: TypeName, ...fields: Value[]): RecordInstance {
  return standardType(name).make(fields);
}

/** The simple exceptions that make up `exception`. */
export function partsOf(exception: Value): Value[] {
  return standardType("&compound-exception").has(exception) ? listToArray(exception.f0)! : [exception];
}

/** One exception made of `parts`, which are simple. */
export function compound(parts: readonly Value[]): Value {
  return parts.length === 1 ? parts[0] : part("&compound-exception", arrayToList(parts));
}

/** The first part of `exception` that is of `type`. `exception` may be any value. */
export function findPart(exception: Value, type: RecordType): RecordInstance | undefined {
  return partsOf(exception).find((candidate) => type.has(candidate));
}
