/**
 * Carrying a value from a forked child to its parent. It travels as a flat list of nodes that refer to one another by
 * index, so sharing, cycles and any depth survive.
 */
import { findModule, keyOf, knownModules } from "../../../shell/api/control.ts";
import { numberToString, parseNumber } from "../../../shell/api/numbers.ts";
import { writeToString } from "../../../shell/api/ports.ts";
import { miscError } from "../../../shell/api/primitives.ts";
import {
  Char,
  EOF,
  EQ,
  EQUAL,
  EQV,
  formatNamed,
  HashTable,
  intern,
  isNumber,
  Keyword,
  NIL,
  Pair,
  RecordInstance,
  RecordType,
  recordTypes,
  Secret,
  secretTexts,
  Str,
  Sym,
  UniformVector,
  UNSPECIFIED,
  type Value,
} from "../../../shell/api/values.ts";

/** A type that the parent has too, by its serial number, or the description of one that was made after the fork. */
type TypeNode = number | { name: string; fields: string[]; mutable: boolean[]; parent: TypeNode | null };

type Node =
  | number
  | boolean
  | ["constant" | "char", number]
  | ["string" | "secret" | "symbol" | "keyword" | "number", string]
  | ["bytes", string, string | null]
  | ["pair" | "vector", number[]]
  | ["record", number[], TypeNode]
  /** Each entry is an equivalence, a key and a value. */
  | ["table", [number, number, number][]];

interface Parcel {
  readonly nodes: Node[];
  readonly modules: string[];
  readonly secrets: string[];
}

const CONSTANTS: readonly Value[] = [NIL, UNSPECIFIED, EOF];
const EQUIVALENCES = [EQUAL, EQV, EQ];

/**
 * Serialises a value. `sharedTypes` is the number of record types at the fork. A value that cannot be copied, such
 * as a procedure or a port, is an error; with `lossy`, it is replaced by its written form.
 */
export function pack(root: Value, sharedTypes: number, lossy: boolean): Buffer {
  const indices = new Map<Value, number>([[root, 0]]);
  const refer = (value: Value): number => {
    if (!indices.has(value)) indices.set(value, indices.size);
    return indices.get(value)!;
  };
  const nodes: Node[] = [];
  // A map's iterator visits what is added on the way.
  for (const value of indices.keys()) {
    const node = atomNode(value) ?? compoundNode(value, refer, sharedTypes);
    if (node === undefined && !lossy)
      throw miscError("a parallel job cannot return this value: ~S", [value], false);
    nodes.push(node ?? ["string", writeToString(value)]);
  }
  const hasNewTypes = nodes.some(
    (node) => Array.isArray(node) && node[0] === "record" && typeof node[2] !== "number",
  );
  const modules = hasNewTypes
    ? knownModules().flatMap(({ builtIn, name }) => (builtIn && name ? keyOf(name) : []))
    : [];
  return Buffer.from(JSON.stringify({ nodes, modules, secrets: [...secretTexts] }));
}

export function unpack(bytes: Buffer): Value {
  const { nodes, modules, secrets } = JSON.parse(bytes.toString()) as Parcel;
  // A secret that the child made may be in any string that it sends.
  for (const text of secrets) secretTexts.add(text);
  // Library modules load on first use, so the child may have been the first to make the type of, say, a date.
  for (const key of modules) findModule(key);
  const values = nodes.map(shellOf);
  nodes.forEach((node, index) => {
    if (typeof node === "object" && (node[0] === "pair" || node[0] === "vector" || node[0] === "record")) {
      fill(
        values[index],
        node[1].map((part) => values[part]),
      );
    }
  });
  // Fill the tables last, since a key must be complete before it is hashed.
  nodes.forEach((node, index) => {
    if (typeof node !== "object" || node[0] !== "table") return;
    for (const [by, key, value] of node[1])
      (values[index] as HashTable).set(values[key], values[value], EQUIVALENCES[by]);
  });
  return values[0];
}

function atomNode(value: Value): Node | undefined {
  if (typeof value === "number" || typeof value === "boolean") return value;
  if (value instanceof Str) return [value instanceof Secret ? "secret" : "string", value.text];
  if (value instanceof Sym) return ["symbol", value.name];
  if (value instanceof Keyword) return ["keyword", value.symbol.name];
  if (value instanceof Char) return ["char", value.codePoint];
  if (isNumber(value)) return ["number", numberToString(value)];
  if (value instanceof Uint8Array) {
    return [
      "bytes",
      Buffer.from(value).toString("base64"),
      value instanceof UniformVector ? value.format.tag : null,
    ];
  }
  return CONSTANTS.includes(value) ? ["constant", CONSTANTS.indexOf(value)] : undefined;
}

function compoundNode(value: Value, refer: (part: Value) => number, sharedTypes: number): Node | undefined {
  if (value instanceof Pair) return ["pair", [refer(value.car), refer(value.cdr)]];
  if (Array.isArray(value)) return ["vector", value.map(refer)];
  if (value instanceof RecordInstance)
    return ["record", value.values().map(refer), typeNode(value.rtd, sharedTypes)];
  if (!(value instanceof HashTable)) return undefined;
  const entries: [number, number, number][] = [];
  for (const handle of value.handles()) {
    // A table does not record how its keys are compared, so find the equivalence under which this entry can be
    // looked up.
    const by = EQUIVALENCES.findIndex((equivalence) => value.find(handle.car, equivalence) === handle);
    if (by < 0) return undefined;
    entries.push([by, refer(handle.car), refer(handle.cdr)]);
  }
  return ["table", entries];
}

function typeNode({ serial, name, fields, mutable, parent }: RecordType, sharedTypes: number): TypeNode {
  if (serial < sharedTypes) return serial;
  return {
    name: name.name,
    fields: fields.map((field) => field.name),
    mutable: [...mutable],
    parent: parent ? typeNode(parent, sharedTypes) : null,
  };
}

function typeFrom(node: TypeNode): RecordType {
  if (typeof node === "number") return recordTypes[node];
  const parent = node.parent === null ? undefined : typeFrom(node.parent);
  const name = intern(node.name);
  const fields = node.fields.map(intern);
  const isSame = (type: RecordType) =>
    type.name === name &&
    type.parent === parent &&
    type.fields.length === fields.length &&
    type.fields.every((field, i) => field === fields[i]);
  return recordTypes.findLast(isSame) ?? new RecordType(name, fields, node.mutable, parent);
}

/** The value, with its parts yet to be filled in. */
function shellOf(node: Node): Value {
  if (typeof node !== "object") return node;
  switch (node[0]) {
    case "constant":
      return CONSTANTS[node[1]];
    case "char":
      return Char.of(node[1]);
    case "string":
      return new Str(node[1]);
    case "secret":
      return new Secret(node[1]);
    case "symbol":
      return intern(node[1]);
    case "keyword":
      return Keyword.of(node[1]);
    case "number":
      return parseNumber(node[1])!;
    case "bytes": {
      const bytes = new Uint8Array(Buffer.from(node[1], "base64"));
      const format = node[2] === null ? undefined : formatNamed(node[2]);
      return format === undefined ? bytes : new UniformVector(format, bytes.length / format.size, bytes);
    }
    case "pair":
      return new Pair(false, false);
    case "vector":
      return [];
    case "record":
      return typeFrom(node[2]).make(node[1]);
    case "table":
      return new HashTable();
  }
}

function fill(value: Value, parts: Value[]): void {
  if (value instanceof Pair) [value.car, value.cdr] = parts;
  else if (value instanceof RecordInstance) parts.forEach((part, index) => value.set(index, part));
  else for (const part of parts) (value as Value[]).push(part);
}
