/**
 * Calls and values that cross between Scheme and JavaScript, and the exceptions that come back. They share a file
 * because each needs the others: a value may be a procedure, whose call converts values and may throw one.
 * docs/tasks/javascript.md has the table of conversions.
 */
import { copyFromJs, copyToJs } from "./copying.ts";
import { JsObject } from "./handles.ts";
import { gatherArguments } from "../../runtime/control/calls.ts";
import { call, callForValues } from "../../runtime/control/machine.ts";
import { Escape, Fatal, machine } from "../../runtime/control/registers.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import {
  SchemeError,
  stackOverflow,
  StandardError,
  wrongArgumentCount,
} from "../../runtime/exceptions/errors.ts";
import { RaisedError } from "../../runtime/exceptions/raise.ts";
import { exceptionArguments, exceptionKind } from "../../runtime/exceptions/throws.ts";
import { libraryValue } from "../../runtime/modules/registry.ts";
import { toDouble } from "../../runtime/numbers/exactness.ts";
import { fromBigInt } from "../../runtime/numbers/integers.ts";
import { displayToString, writeToString } from "../../runtime/printer/printer.ts";
import { arrayToList, list, listToArray } from "../../runtime/values/lists.ts";
import { accepts, type Signature, variadic, withSignature } from "../../runtime/values/procedures.ts";
import { Str } from "../../runtime/values/string.ts";
import {
  Char,
  Flonum,
  intern,
  Keyword,
  NIL,
  type Procedure,
  Ratio,
  Sym,
  UNSPECIFIED,
  type Value,
} from "../../runtime/values/values.ts";
import { onOwnStack } from "../../system/blocking.ts";
import { host } from "../../system/embedded.ts";
import { flushOutput } from "../../system/files/standard-ports.ts";
import { exitStatusOf, isQuit } from "../../system/uncaught.ts";

export type JsFunction = (...args: unknown[]) => unknown;

/** A Scheme exception, as JavaScript code catches it. */
export class CaughtException extends Error {
  override readonly name = "SchemeError";
  readonly key: string;
  readonly status: number;
  readonly exception: SchemeValue;

  constructor(
    exception: Value,
    readonly report: string,
  ) {
    super(describe("exception-text", exception));
    this.key = displayToString(exceptionKind(exception));
    this.status = exitStatusOf(exception);
    this.exception = SchemeValue.holding(exception);
    if (this.key === "js-error") this.cause = this.args[3] instanceof Array ? this.args[3][0] : undefined;
  }

  get args(): unknown[] {
    return (listToArray(exceptionArguments(SchemeValue.heldBy(this.exception))) ?? []).map(toJs);
  }
}

function describe(procedure: string, exception: Value): string {
  return attempt(
    () => displayToString(call(libraryValue("guile internal failure", procedure), exception)),
    () => "an exception that cannot be printed",
  );
}

const functions = new WeakMap<Procedure, JsFunction>();
const procedures = new WeakMap<JsFunction, Procedure>();

/** An escape or an exit that is passing through JavaScript code. It goes on even if that code catches it. */
let leaving: unknown;

/** Runs JavaScript code for Scheme. What it throws is raised in Scheme. */
export function inJs<T>(body: () => T): T {
  let result: T | undefined;
  try {
    result = onOwnStack(body);
  } catch (thrown) {
    leaving ??= thrown ?? asRaisable(thrown);
  }
  if (leaving === undefined) return result as T;
  const thrown = leaving;
  leaving = undefined;
  throw asRaisable(thrown);
}

export function isLeaving(): boolean {
  return leaving !== undefined;
}

/** Throws `thrown` through the JavaScript code that is running, to the Scheme code that called it. */
export function leaveJs(thrown: unknown): never {
  throw (leaving = thrown);
}

export function asRaisable(thrown: unknown): unknown {
  if (thrown instanceof CaughtException) return new RaisedError(SchemeValue.heldBy(thrown.exception));
  if (thrown instanceof SchemeError || thrown instanceof Escape || thrown instanceof Fatal) return thrown;
  const value = fromJs(thrown);
  const text = thrown instanceof Error ? errorText(thrown) : displayToString(value);
  return new StandardError("js-error", undefined, "~A", [text], list(value));
}

function errorText({ name, message, cause }: Error): string {
  const text = name === "Error" ? message : `${name}: ${message}`;
  return cause instanceof Error && !text.includes(cause.message) ? `${text}: ${cause.message}` : text;
}

/**
 * An argument list as large as the stack that raising and reporting an error may need. `checkStack` makes a call
 * with it.
 */
let stackProbe: number[] | undefined;

/**
 * Raises a stack overflow while there is still room to report it. Calls that alternate between the two languages
 * cannot be moved to the heap.
 */
function checkStack(): void {
  if ((machine.unitsLeft ?? 1) > 0) return;
  try {
    Reflect.apply(() => {}, undefined, (stackProbe ??= Array<number>(24_000).fill(0)));
  } catch {
    throw stackOverflow();
  }
}

/** Runs Scheme code for JavaScript. What it raises is thrown as a `CaughtException`. */
export function inScheme<T>(body: () => T): T {
  checkStack();
  let report = "";
  const run = () => {
    const result = body();
    // The application may exit without warning, so flush after every call.
    if (host.embeds) flushOutput();
    return result;
  };
  const fail = (exception: Value) => {
    if (host.embeds) attempt(flushOutput, () => {});
    else if (isQuit(exception)) leaveJs(new RaisedError(exception));
    throw new CaughtException(exception, report);
  };
  try {
    return attempt(run, fail, (exception) => (report = describe("exception-report", exception)));
  } catch (thrown) {
    if (thrown instanceof Escape) leaveJs(thrown);
    throw thrown;
  }
}

/** JavaScript often gives a callback more arguments than it wants, so those that `procedure` cannot take are dropped. */
export function toFunction(procedure: Procedure): JsFunction {
  const known = functions.get(procedure);
  if (known !== undefined) return known;
  const callback: JsFunction = (...args) =>
    inScheme(() => {
      let count = args.length;
      while (count >= 0 && !accepts(procedure, count)) count--;
      const taken = count < 0 ? args : args.slice(0, count);
      return toJs(
        callForValues(
          procedure,
          inJs(() => taken.map((arg) => fromJs(arg))),
        ),
      );
    });
  functions.set(procedure, callback);
  procedures.set(callback, procedure);
  return callback;
}

export function toProcedure(target: JsFunction): Procedure {
  const known = procedures.get(target);
  if (known !== undefined) return known;
  const procedure = makePrimitive(target, variadic(target.name || undefined));
  procedures.set(target, procedure);
  functions.set(procedure, target);
  return procedure;
}

export function makePrimitive(target: JsFunction, signature: Signature): Procedure {
  const self: Procedure = (_depth, count, ...spread) => {
    if (!accepts(self, count)) throw wrongArgumentCount(self);
    try {
      return inJs(() => fromJs(Reflect.apply(target, undefined, gatherArguments(count, spread).map(toJs))));
    } catch (thrown) {
      if (thrown instanceof StandardError) thrown.attribute(signature.name ?? false);
      throw thrown;
    }
  };
  return withSignature(self, signature);
}

/** A Scheme string may hold lone low surrogates (bytes that were not UTF-8), but never a lone high one. */
const LONE_HIGH_SURROGATE = /[\ud800-\udbff](?![\udc00-\udfff])/g;

/** A Scheme value, as JavaScript holds it. */
export class SchemeValue {
  private static readonly made = new WeakMap<object, SchemeValue>();
  readonly #value: Value;

  private constructor(value: Value) {
    this.#value = value;
  }

  static holding(value: Value): SchemeValue {
    if (typeof value !== "object") return new SchemeValue(value);
    if (!this.made.has(value)) this.made.set(value, new SchemeValue(value));
    return this.made.get(value)!;
  }

  static heldBy(handle: SchemeValue): Value {
    return handle.#value;
  }

  static symbol = (name: string) => this.holding(intern(name));
  static keyword = (name: string) => this.holding(Keyword.of(name));
  static inexact = (number: number) => this.holding(new Flonum(number));
  static list = (items: Iterable<unknown>) =>
    this.holding(arrayToList(Array.from(items, (item) => fromJs(item))));
  static data = (data: unknown) => this.holding(fromJs(data, true));

  toJs(): unknown {
    return toJs(this.#value);
  }

  toString(): string {
    return writeToString(this.#value);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `SchemeValue ${this.toString()}`;
  }
}

function atomToJs(value: Value): unknown {
  if (typeof value === "function") return toFunction(value);
  if (typeof value !== "object") return value;
  if (value instanceof Str) return value.text;
  if (value instanceof JsObject) return value.target;
  if (value instanceof Flonum || value instanceof Ratio) return toDouble(value);
  if (value instanceof Sym) return value === intern("null") ? null : value.name;
  if (value instanceof Keyword) return value.symbol.name;
  if (value instanceof Char) return String.fromCodePoint(value.codePoint);
  if (value instanceof Uint8Array)
    return Buffer.isBuffer(value) ? value : Buffer.from(value.buffer, value.byteOffset, value.length);
  if (value === NIL) return [];
  return value === UNSPECIFIED ? undefined : SchemeValue.holding(value);
}

function atomFromJs(value: unknown): Value {
  switch (typeof value) {
    case "number":
      return Number.isSafeInteger(value) && !Object.is(value, -0) ? value : new Flonum(value);
    case "bigint":
      return fromBigInt(value);
    case "string":
      return new Str(value.replace(LONE_HIGH_SURROGATE, "\ufffd"));
    case "boolean":
      return value;
    case "function":
      return toProcedure(value as JsFunction);
    case "symbol":
      return JsObject.of(value);
    default:
      return value === null ? intern("null") : UNSPECIFIED;
  }
}

export function toJs(value: Value): unknown {
  return copyToJs(value, atomToJs);
}

/** With `asData`, objects are copied too: a Set or an array to a vector, any other to an association list. */
export function fromJs(value: unknown, asData = false): Value {
  return copyFromJs(value, asData, atomFromJs, (object) =>
    object instanceof SchemeValue ? SchemeValue.heldBy(object) : undefined,
  );
}
