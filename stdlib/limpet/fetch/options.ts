/** The keyword arguments that `fetch` and its kin share. */
import { encodeText } from "../../../posix/text.ts";
import { numberToString } from "../../../shell/api/numbers.ts";
import { inputPort, Port } from "../../../shell/api/ports.ts";
import {
  any,
  index,
  named,
  orFalse,
  text,
  truth,
  type Type,
  wrongType,
} from "../../../shell/api/primitives.ts";
import { isNumber, listToArray, Pair, Str, Sym, type Value } from "../../../shell/api/values.ts";
import { duration } from "../process/command-values.ts";

export type Field = readonly [name: string, value: string];

function spelling(value: Value): string | undefined {
  if (value instanceof Str) return value.text;
  if (value instanceof Sym) return value.name;
  return isNumber(value) ? numberToString(value) : value === true ? "true" : undefined;
}

const word: Type<string> = (value, position) => {
  const spelt = spelling(value);
  if (spelt === undefined) throw wrongType(value, position, "string, symbol or number");
  return spelt;
};

function entriesOf(value: Value, position: number): Pair[] {
  const entries = listToArray(value);
  if (entries?.every((entry) => entry instanceof Pair)) return entries;
  throw wrongType(value, position, "association list");
}

/** A value of #f leaves the field out, and a list or a vector repeats it. */
const fields: Type<Field[]> = (value, position) =>
  entriesOf(value, position).flatMap(({ car, cdr }) => {
    const values = cdr === false ? [] : Array.isArray(cdr) ? cdr : (listToArray(cdr) ?? [cdr]);
    return values.map((each): Field => [word(car, position), word(each, position)]);
  });

/** A value of #f keeps a default header from being sent. */
const headers: Type<[string, string | undefined][]> = (value, position) =>
  entriesOf(value, position).map(({ car, cdr }) => {
    const items = listToArray(cdr) ?? [cdr];
    return [
      word(car, position),
      cdr === false ? undefined : items.map((item) => word(item, position)).join(", "),
    ];
  });

const body: Type<Uint8Array | Port> = (value, position) => {
  if (value instanceof Str) return encodeText(value.text);
  if (value instanceof Uint8Array) return value;
  if (value instanceof Port) return inputPort(value, position);
  throw wrongType(value, position, "string, bytevector or port");
};

const userAndPassword: Type<string> = (value, position) => {
  if (value instanceof Str && value.text.includes(":")) return value.text;
  const parts = listToArray(value) ?? (value instanceof Pair ? [value.car, value.cdr] : []);
  if (parts.length === 2 && parts.every((part) => part instanceof Str))
    return parts.map((part) => part.text).join(":");
  throw wrongType(value, position, "pair of a user and a password");
};

const statuses: Type<number[] | true> = (value, position) => {
  const codes = listToArray(value);
  if (value === true) return true;
  if (codes?.every((code) => typeof code === "number")) return codes;
  throw wrongType(value, position, "list of statuses, or #t");
};

/** #f is a value here: it means no proxy, whatever the environment says. */
const proxy: Type<string | false> = (value, position) => value !== false && text(value, position);

const OPTIONS = {
  method: orFalse(word),
  headers: orFalse(headers),
  query: orFalse(fields),
  json: any,
  form: orFalse(fields),
  files: orFalse(fields),
  body: orFalse(body),
  "basic-auth": orFalse(userAndPassword),
  bearer: text,
  timeout: orFalse(duration),
  ok: orFalse(statuses),
  redirects: index,
  proxy,
  "unix-socket": orFalse(text),
  "ca-file": orFalse(text),
  "verify-certificate?": truth,
  certificate: orFalse(text),
  key: orFalse(text),
  "key-password": orFalse(text),
};

export type Options = { readonly [Name in keyof typeof OPTIONS]?: ReturnType<(typeof OPTIONS)[Name]> };

/** For the heading of a primitive, and for its parameters. */
export const OPTION_WORDS = Object.keys(OPTIONS).join(" ");
export const OPTION_TYPES = Object.values(OPTIONS).map((type) => named<unknown>(type));

/** `values` are the arguments that OPTION_TYPES gave. */
export function optionsFrom(values: readonly unknown[]): Options {
  return Object.fromEntries(Object.keys(OPTIONS).map((name, i) => [name, values[i]]));
}
