/** Errors raised by TypeScript code. The machine catches them and raises them in Scheme with `throw`. */
import { strerror } from "../../../posix/errno.ts";
import { isCaughtOnlyAtTop, isCaughtUnseen } from "../control/registers.ts";
import { arrayToList, list } from "../values/lists.ts";
import { Str } from "../values/string.ts";
import { intern, type Value } from "../values/values.ts";

/** A value, or a JavaScript string that stands for a Scheme one. */
export type Irritant = Value | string;

export function toValue(irritant: Irritant): Value {
  return typeof irritant === "string" ? new Str(irritant) : irritant;
}

/** What `(throw key . args)` raises. */
export class SchemeError {
  /** V8's record of the calls under way, which backtrace.ts maps to Scheme places. */
  readonly trace = {};

  constructor(
    readonly key: string,
    readonly args: Value[],
  ) {
    // Skip the stack trace if no handler will look at it. It costs ten times as much as the rest of a throw.
    if (isCaughtUnseen(key)) return;
    if (isCaughtOnlyAtTop()) captureWholeStack(this.trace);
    else Error.captureStackTrace(this.trace);
  }
}

/** Records a stack trace of unlimited depth, since any number of library calls may lie above the script's own. */
export function captureWholeStack(trace: object): void {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = Infinity;
  Error.captureStackTrace(trace);
  Error.stackTraceLimit = limit;
}

/** An error with Guile's usual arguments: the procedure, a format string, its arguments, and extra data. */
export class StandardError extends SchemeError {
  /**
   * Whether the error names its procedure yet. If not, the first primitive that it passes through adds its own
   * name.
   */
  private attributed: boolean;

  constructor(key: string, who: Who, message: string, irritants: Irritant[] | false, data: Value = false) {
    super(key, [
      toValue(who ?? false),
      new Str(message),
      irritants && arrayToList(irritants.map(toValue)),
      data,
    ]);
    this.attributed = who !== undefined;
  }

  attribute(who: string | false): void {
    if (!this.attributed) this.args[0] = toValue(who);
    this.attributed = true;
  }
}

/** The procedure to blame: a name, `false` for none, or `undefined` for the primitive that is running. */
export type Who = string | false | undefined;

export function miscError(message: string, irritants: Irritant[] = [], who?: Who): StandardError {
  return new StandardError("misc-error", who, message, irritants);
}

/** `position` counts from 1; 0 leaves it out. */
export function wrongType(value: Value, position = 0, expected?: string, who?: Who): StandardError {
  const where = position > 0 ? " argument in position ~A" : expected ? "" : " argument";
  const message = `Wrong type${where}${expected ? " (expecting ~A)" : ""}: ~S`;
  const irritants = [...(position > 0 ? [position] : []), ...(expected ? [expected] : []), value];
  return new StandardError("wrong-type-arg", who, message, irritants, list(value));
}

/** `position` counts from 1; 0 leaves it out. */
export function outOfRange(value: Value, position = 0, who?: Who): StandardError {
  return position > 0
    ? new StandardError("out-of-range", who, "Argument ~A out of range: ~S", [position, value], list(value))
    : new StandardError("out-of-range", who, "Value out of range: ~S", [value], list(value));
}

export function outOfBounds(value: Value, low: Value, high: Value, who?: Who): StandardError {
  const message = "Value out of range ~S to< ~S: ~S";
  return new StandardError("out-of-range", who, message, [low, high, value], list(value));
}

/** With `subject`, usually a file name, the message ends with it. */
export function systemError(errno: number, subject?: Irritant, who?: Who): StandardError {
  return subject === undefined
    ? new StandardError("system-error", who, "~A", [strerror(errno)], list(errno))
    : new StandardError("system-error", who, "~A: ~S", [strerror(errno), subject], list(errno));
}

export function wrongArgumentCount(procedure: Value): StandardError {
  return new StandardError("wrong-number-of-args", false, "Wrong number of arguments to ~A", [procedure]);
}

export function notApplicable(value: Value): StandardError {
  return new StandardError("wrong-type-arg", false, "Wrong type to apply: ~S", [value], list(value));
}

export function unboundVariable(name: string): StandardError {
  return new StandardError("unbound-variable", false, "Unbound variable: ~S", [intern(name)]);
}

export function keywordError(message: string, culprit: Value, who?: Who): StandardError {
  return new StandardError("keyword-argument-error", who, message, [], list(culprit));
}

export function stackOverflow(): StandardError {
  return new StandardError("stack-overflow", false, "Stack overflow", false);
}
