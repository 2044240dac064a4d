/** Calls from one language to the other, and the exceptions that come back through them. */
import type * as Public from "../../embedding/limpet.d.cts";
import { onOwnStack } from "../../system/blocking.ts";
import { gatherArguments } from "../../runtime/control/calls.ts";
import { call, callForValues, Escape, Fatal, machine } from "../../runtime/control/machine.ts";
import { host } from "../../system/embedded.ts";
import {
  SchemeError,
  stackOverflow,
  StandardError,
  wrongArgumentCount,
} from "../../runtime/exceptions/errors.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { RaisedError } from "../../runtime/exceptions/raise.ts";
import { exitStatusOf, isQuit } from "../../system/uncaught.ts";
import { exceptionArguments, exceptionKind } from "../../runtime/exceptions/throws.ts";
import { list, listToArray } from "../../runtime/values/lists.ts";
import { libraryValue } from "../../runtime/modules/registry.ts";
import { flushOutput } from "../../runtime/ports/current.ts";
import { displayToString } from "../../runtime/printer/printer.ts";
import { accepts, type Signature, variadic, withSignature } from "../../runtime/values/procedures.ts";
import type { Procedure, Value } from "../../runtime/values/values.ts";
import { fromJs, SchemeValue, toJs } from "./convert.ts";

export type JsFunction = (...args: unknown[]) => unknown;

/** A Scheme exception, as JavaScript code catches it. */
export class CaughtException extends Error implements Public.SchemeError {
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

/** Enough arguments to fill the stack that raising an error and reporting it may take. */
let stackProbe: number[] | undefined;

/** Calls to and fro cannot move to the heap. They must stop while there is stack left to say so. */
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
    // The host may end without telling us.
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
