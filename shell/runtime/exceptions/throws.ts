/** Converts between the two forms of an exception: a key with arguments, and an object. */
import { compound, findPart, part, standardType, type TypeName } from "./types.ts";
import { arrayToList, list } from "../values/lists.ts";
import { Flonum, intern, isNumber, type Sym, type Value } from "../values/values.ts";

/** The keys whose exceptions get a more specific type than `&error`. */
const KEYS_BY_TYPE: [TypeName, string][] = [
  [
    "&assertion-failure",
    "goops-error keyword-argument-error null-pointer-error out-of-range program-error " +
      "regular-expression-syntax wrong-number-of-args wrong-type-arg",
  ],
  [
    "&external-error",
    "csv-error getaddrinfo-error host-not-found js-error json-error no-data no-recovery system-error try-again " +
      "dotenv-error ini-error question-error time-error toml-error yaml-error",
  ],
  ["&implementation-restriction", "memory-allocation-error numerical-overflow stack-overflow"],
  ["&lexical", "read-error"],
  ["&undefined-variable", "unbound-variable"],
];

let typesByKey: Map<string, TypeName> | undefined;

function typeFor(key: Sym): TypeName {
  typesByKey ??= new Map(KEYS_BY_TYPE.flatMap(([type, keys]) => keys.split(" ").map((name) => [name, type])));
  return typesByKey.get(key.name) ?? "&error";
}

/** The status that `(exit . args)` asks for. */
function exitStatusFor(args: readonly Value[]): number {
  const [status] = args;
  if (typeof status === "bigint") return Number(BigInt.asUintN(16, status)) || 1;
  if (typeof status === "number") return status;
  if (status instanceof Flonum && Number.isSafeInteger(status.double)) return status.double + 0;
  return status === false || isNumber(status) ? 1 : 0;
}

/** The code that a process ends with when a script asks for `status`. A multiple of 256 is taken for a wait status. */
export function exitCodeFor(status: number): number {
  return status === 0 ? 0 : status & 0xff || (status >> 8) & 0xff || 1;
}

export function exceptionFromThrow(key: Sym, args: readonly Value[]): Value {
  return compound([...describe(key, args), part("&exception-with-kind-and-args", key, arrayToList(args))]);
}

function describe(key: Sym, args: readonly Value[]): Value[] {
  const [origin, message, irritants, form, subform] = args;
  if (key.name === "syntax-error" && args.length >= 5) {
    return [part("&syntax", form, subform), part("&origin", origin), part("&message", message)];
  }
  const kind = key.name === "quit" ? part("&quit-exception", exitStatusFor(args)) : part(typeFor(key));
  if (args.length < 3) return [kind, part("&irritants", arrayToList(args))];
  return [kind, part("&origin", origin), part("&message", message), part("&irritants", irritants)];
}

export function exceptionKind(exception: Value): Value {
  return findPart(exception, standardType("&exception-with-kind-and-args"))?.f0 ?? intern("%exception");
}

export function exceptionArguments(exception: Value): Value {
  return findPart(exception, standardType("&exception-with-kind-and-args"))?.f1 ?? list(exception);
}
