/** An exception on its way to a handler. */
import type { Capture } from "../control/jumps.ts";
import type { SchemeError } from "./errors.ts";
import { listToArray } from "../values/lists.ts";
import { RecordType } from "../values/records.ts";
import type { Sym, Value } from "../values/values.ts";
import { exceptionArguments, exceptionFromThrow, exceptionKind } from "./throws.ts";
import { findPart } from "./types.ts";

/** Where TypeScript code threw: `error` has the calls that were on the stack, and the rest were on the heap. */
export interface Origin extends Capture {
  readonly error: SchemeError;
}

/**
 * An exception has two forms: an object, and a key with arguments. It starts with one, and the other is made on
 * demand.
 */
export class Raised {
  origin: Origin | undefined = undefined;

  private constructor(
    private object: Value | undefined,
    private thrown: readonly Value[] | undefined,
  ) {}

  static of(exception: Value): Raised {
    return new Raised(exception, undefined);
  }

  static ofThrow(keyAndArguments: readonly Value[]): Raised {
    return new Raised(undefined, keyAndArguments);
  }

  get exception(): Value {
    return (this.object ??= exceptionFromThrow(this.thrown![0] as Sym, this.thrown!.slice(1)));
  }

  get keyAndArguments(): readonly Value[] {
    return (this.thrown ??= [
      exceptionKind(this.object!),
      ...(listToArray(exceptionArguments(this.object!)) ?? []),
    ]);
  }

  /** `selector` is `#t`, a key or an exception type. */
  matches(selector: Value): boolean {
    if (selector === true) return true;
    if (selector instanceof RecordType) return findPart(this.exception, selector) !== undefined;
    return this.keyAndArguments[0] === selector;
  }
}
