/** Calls from Scheme to C, and back. */
import type { TypeObject } from "koffi";
import { collectGarbage } from "../../../posix/v8/weak.ts";
import type { CType } from "./c-types.ts";
import { koffi } from "./koffi.ts";
import { type Passing, passingOf } from "./passing.ts";
import { Pointer, releaseCollected, whenCollected } from "./pointer.ts";
import { gatherArguments, returnValues } from "../../runtime/control/calls.ts";
import { call } from "../../runtime/control/machine.ts";
import { miscError, StandardError, wrongArgumentCount } from "../../runtime/exceptions/errors.ts";
import { withSignature } from "../../runtime/values/procedures.ts";
import { type Procedure, type Value, Values } from "../../runtime/values/values.ts";
import { onOwnStack } from "../../system/blocking.ts";
import { withTimerSignal } from "../../system/deadlines.ts";
import { systemHooks } from "../../system/hooks.ts";

interface Prototype {
  readonly type: TypeObject;
  readonly result: Passing;
  readonly parameters: Passing[];
}

/** koffi never frees a type, so each is made once. */
const prototypes = new Map<string, Prototype>();

function prototypeOf(resultType: CType | undefined, parameterTypes: CType[]): Prototype {
  const key = JSON.stringify([resultType, parameterTypes]);
  let prototype = prototypes.get(key);
  if (prototype === undefined) {
    const [result, parameters] = [passingOf(resultType), parameterTypes.map(passingOf)];
    const type = koffi().proto(
      result.type,
      parameters.map((parameter) => parameter.type),
    );
    prototypes.set(key, (prototype = { type, result, parameters }));
  }
  return prototype;
}

/** Control cannot jump over C's frames, so what a callback throws is kept here until the C function returns. */
let thrownByCallback: { readonly thrown: unknown } | undefined;

/** The arguments of the calls under way, whose memory must not be collected yet. */
const inUse: Value[][] = [];

/**
 * Calls into C. If there are threads, that is done on the first stack, with the signal that switches threads
 * blocked.
 */
function inC<T>(action: () => T): T {
  return systemHooks.onMainStack === undefined ? action() : onOwnStack(() => withTimerSignal(false, action));
}

function backInScheme<T>(action: () => T): T {
  return systemHooks.onMainStack === undefined ? action() : withTimerSignal(true, action);
}

export function foreignProcedure(
  resultType: CType | undefined,
  code: Pointer,
  parameterTypes: CType[],
  returnErrno: boolean,
): Procedure {
  const { type, result, parameters } = prototypeOf(resultType, parameterTypes);
  let run: ((...raw: unknown[]) => unknown) | undefined;
  const self: Procedure = (_depth, count, ...spread) => {
    if (count !== parameters.length) throw wrongArgumentCount(self);
    const args = gatherArguments(count, spread);
    let raw: unknown[];
    try {
      raw = parameters.map((parameter, i) => parameter.toRaw(args[i], i + 1));
      run ??= koffi().decode(code.target, type) as (...raw: unknown[]) => unknown;
    } catch (error) {
      if (error instanceof StandardError) error.attribute("foreign-call");
      throw error;
    }
    let errno = 0;
    inUse.push(args);
    const outcome = inC(() => {
      if (returnErrno) koffi().errno(0);
      const outcome = run!(...raw);
      if (returnErrno) errno = koffi().errno();
      return outcome;
    });
    inUse.pop();
    if (thrownByCallback !== undefined) {
      const { thrown } = thrownByCallback;
      thrownByCallback = undefined;
      throw thrown;
    }
    if (!returnErrno) return result.fromRaw(outcome);
    return returnValues(new Values([result.fromRaw(outcome), errno]));
  };
  return withSignature(self, {
    primitive: true,
    clauses: [{ required: parameters.map(() => "_"), optional: [], keywords: [] }],
  });
}

/** The most callbacks that koffi can have at once. */
const CALLBACK_SLOTS = 8192;
let callbackCount = 0;

export function callbackPointer(
  resultType: CType | undefined,
  procedure: Procedure,
  parameterTypes: CType[],
): Pointer {
  const { type, result, parameters } = prototypeOf(resultType, parameterTypes);
  if (callbackCount === CALLBACK_SLOTS) {
    collectGarbage();
    releaseCollected();
    if (callbackCount === CALLBACK_SLOTS)
      throw miscError("more than ~A callbacks are in use", [CALLBACK_SLOTS]);
  }
  const address = koffi().register((...raw: unknown[]) => {
    if (thrownByCallback !== undefined) return result.zero;
    try {
      const args = parameters.map((parameter, i) => parameter.fromRaw(raw[i]));
      const value = backInScheme(() => call(procedure, ...args));
      return result.toRaw(value, 0);
    } catch (thrown) {
      thrownByCallback = { thrown };
      return result.zero;
    }
  }, koffi().pointer(type));
  callbackCount++;
  const callback = new Pointer(address);
  whenCollected(callback, () => {
    koffi().unregister(address);
    callbackCount--;
  });
  return callback;
}

/** Arranges to call the C function `finalizer` with the address of `subject`, once `subject` has been collected. */
export function addFinalizer(subject: Pointer, finalizer: Pointer): void {
  const finalize = foreignProcedure(
    undefined,
    finalizer,
    [{ kind: "pointer", size: 8, alignment: 8 }],
    false,
  );
  const { address } = subject;
  whenCollected(subject, () => call(finalize, new Pointer(address)));
}
