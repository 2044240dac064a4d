/** limpet as a library, and the types for its extensions. docs/tasks/embedding.md is the guide. */

/** A JavaScript function that Scheme calls. Its arguments and its result are converted. */
export type Primitive = (...args: never[]) => unknown;

export interface PrimitiveOptions {
  /** How many arguments it takes: exactly, or from the least to the most. Without this, any number. */
  readonly arity?: number | readonly [least: number, most: number];
  readonly documentation?: string;
}

/** A Scheme module to run code in. Every method throws a `SchemeError` for an exception that Scheme does not catch. */
export declare class Interpreter {
  /** It sees what a script does, and none of another interpreter's definitions. */
  constructor();
  /** Evaluates the forms in `text`, and gives the value of the last. `file` is for error reports. */
  evaluate(text: string, file?: string): unknown;
  /** As `evaluate`, but does not convert the value. */
  evaluateRaw(text: string, file?: string): SchemeValue;
  /** Evaluates the forms in a file, and gives the value of the last. */
  load(path: string): unknown;
  define(name: string, value: unknown): void;
  definePrimitive(name: string, body: Primitive, options?: PrimitiveOptions): void;
  /** The value of a variable. A procedure arrives as a function. */
  lookup(name: string): unknown;
  /** Calls the procedure that has this name. Several values arrive as an array. */
  call(name: string, ...args: unknown[]): unknown;
}

/** A Scheme value that is not converted. It crosses into Scheme as itself. */
export declare class SchemeValue {
  private constructor();
  static symbol(name: string): SchemeValue;
  static keyword(name: string): SchemeValue;
  /** A whole JavaScript number would otherwise become exact. */
  static inexact(number: number): SchemeValue;
  /** An array would otherwise become a vector. */
  static list(items: Iterable<unknown>): SchemeValue;
  /** A deep copy, in which objects are association lists, as `json-read` gives them. */
  static data(data: unknown): SchemeValue;
  toJs(): unknown;
  /** What `write` prints. */
  toString(): string;
}

/** A Scheme exception. If JavaScript threw it first, `cause` is what was thrown. */
export declare class SchemeError extends Error {
  private constructor();
  /** The key that `catch` would see, such as "wrong-type-arg"; "quit" for a call of `exit`. */
  readonly key: string;
  /** The arguments of the throw, converted. */
  readonly args: unknown[];
  /** The exception object. */
  readonly exception: SchemeValue;
  /** What the shell would print: the place, the cause and the callers. */
  readonly report: string;
  /** What the shell would exit with. */
  readonly status: number;
}

/** What a file for `load-extension` exports. `scheme` is the module that loads it. */
export type Extension = (
  scheme: Interpreter,
  classes: { SchemeValue: typeof SchemeValue; SchemeError: typeof SchemeError },
) => void;
