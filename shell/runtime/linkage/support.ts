/**
 * What compiled code calls. Each name is a read-only JavaScript global with a `$` before it, because V8 treats
 * those as constants in every function, whereas it reloads and checks a closure's outer variables at each use.
 */
import { interruptWord } from "../../../posix/signals.ts";
import { callable, firstValue, returnValues, tailCall, takeValues } from "../control/calls.ts";
import { Frame } from "../control/frames.ts";
import { saveFrame, suspend } from "../control/registers.ts";
import { miscError, wrongType } from "../exceptions/errors.ts";
import { enter, fitsPositions, receive, restList, sortArguments } from "./arguments.ts";
import type { Unit, UnitCode } from "./unit.ts";
import { libraryValue } from "../modules/registry.ts";
import { add, divide, multiply, negate, subtract } from "../numbers/arithmetic.ts";
import { bitwiseAnd, bitwiseOr, bitwiseXor, shift } from "../numbers/bits.ts";
import { greater, greaterOrEqual, isZero, less, lessOrEqual, numbersEqual } from "../numbers/compare.ts";
import { modulo, multiplyModulo, quotient, remainder } from "../numbers/division.ts";
import { NO_MATCH, syntaxError } from "../syntax/errors.ts";
import { Macro } from "../syntax/macro.ts";
import { matchPattern } from "../syntax/patterns.ts";
import { fillTemplate } from "../syntax/templates.ts";
import { isEqual, isEqv } from "../values/equality.ts";
import { arrayToList, listToArray } from "../values/lists.ts";
import { RecordInstance } from "../values/records.ts";
import { Str } from "../values/string.ts";
import {
  Char,
  EOF,
  Flonum,
  isNumber,
  Keyword,
  NIL,
  Pair,
  type Procedure,
  Sym,
  UNSPECIFIED,
  type Value,
  Values,
} from "../values/values.ts";

/** Holds a variable that is assigned. */
class Box {
  constructor(public value: Value | undefined) {}
}

function save(unit: Unit, pause: number, a?: unknown, b?: unknown, c?: unknown): undefined {
  return saveFrame(new Frame(unit.sites[pause] ?? unit.makeSite(pause), a, b, c));
}

const carryOn = () => UNSPECIFIED;

/** Lets the driver run what has interrupted a loop. */
function poll(unit: Unit, pause: number, a?: unknown, b?: unknown, c?: unknown): undefined {
  suspend(carryOn);
  return save(unit, pause, a, b, c);
}

/**
 * The primitives behind the inlined operations, keyed by "module|name". The prototype is a proxy that looks each
 * one up on first use. They call no Scheme code, so they need no budget.
 */
const primitives = Object.create(
  new Proxy(
    {},
    {
      get(_target, key: string, receiver: object) {
        const [module, name] = key.split("|");
        const value = libraryValue(module, name);
        Object.defineProperty(receiver, key, { value });
        return value;
      },
    },
  ),
) as Record<string, Procedure>;

function append(lists: Value[]): Value {
  let result = lists[lists.length - 1] ?? NIL;
  for (let i = lists.length - 2; i >= 0; i--) {
    const items = listToArray(lists[i]);
    if (items === undefined) throw wrongType(lists[i], 1, "empty list", "append");
    result = arrayToList(items, result);
  }
  return result;
}

function tooEarly(name: Sym): never {
  throw miscError("Unbound variable: ~S, which is used before its definition", [name], "variable-ref");
}

function noMatch(form: Value): never {
  throw syntaxError(false, NO_MATCH, form);
}

let installed = false;

export function installSupport(): void {
  if (installed) return;
  installed = true;
  const support = {
    ...{
      Pair,
      Sym,
      Str,
      Char,
      Keyword,
      Flonum,
      Values,
      Box,
      Macro,
      Record: RecordInstance,
      NIL,
      EOF,
      VOID: UNSPECIFIED,
    },
    ...{ interrupt: interruptWord, enter, save, poll, callable, apply: tailCall, primitives, tooEarly },
    ...{ restList, fitsPositions, sortArguments, receive, returnValues, takeValues, first: firstValue },
    ...{ add, subtract, multiply, divide, negate, quotient, remainder, modulo, isNumber, isZero },
    ...{ numbersEqual, less, greater, lessOrEqual, greaterOrEqual, isEqv, isEqual },
    ...{
      bitwiseAnd,
      bitwiseOr,
      bitwiseXor,
      shift,
      multiplyModulo,
      imul: Math.imul,
      floor: Math.floor,
      Bytes: Uint8Array,
    },
    ...{
      isArray: Array.isArray,
      char: Char.of,
      list: arrayToList,
      append,
      matchPattern,
      fillTemplate,
      noMatch,
    },
    listToVector: (list: Value) => primitives["guile|list->vector"](0, 1, list),
  };
  for (const [name, value] of Object.entries(support))
    Object.defineProperty(globalThis, `$${name}`, { value });
}

/** Makes the functions of `unit`, and gives the one at `entry`. */
export function startUnit(unit: Unit, code: string | UnitCode, entry: number): Procedure {
  installSupport();
  return unit.start(code, entry);
}
