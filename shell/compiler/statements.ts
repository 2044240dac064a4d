/**
 * The last form before text: structured statements over JavaScript expressions. An expression never calls a
 * Scheme procedure, so the stack can unwind only at a `call` or a `poll`.
 *
 * Generated names: `r3` is a slot (a variable that a frame may save), `t0` is scratch within one expression, `k7`
 * is a constant or function of the unit, `$x` is from runtime/linkage/support.ts. `d` is the depth budget, `n` the
 * argument count and `u` the unit. No text of the program's own is ever put into the code.
 */
import type { Place } from "../runtime/values/place.ts";
import type { Value } from "../runtime/values/values.ts";

/** A set of slots, one bit each. */
export type Slots = bigint;

export interface Expression {
  /** Safe to use as an operand of any operator. */
  readonly code: string;
  readonly reads: Slots;
  /** How many scratch variables it uses. */
  readonly scratch: number;
  /** Whether it is a constant or a slot, and so may be repeated or evaluated late. */
  readonly simple: boolean;
  readonly type: StaticType | undefined;
  readonly constant: Value | undefined;
}

/** An `integer` is a JavaScript number, and an `int32` one that has 32 bits. */
export type StaticType = "boolean" | "integer" | "int32";

export function expression(
  code: string,
  parts: readonly Expression[],
  type?: StaticType,
  scratch = 0,
): Expression {
  let reads = 0n;
  for (const part of parts) {
    if (part.reads !== 0n) reads |= part.reads;
    if (part.scratch > scratch) scratch = part.scratch;
  }
  return { code, reads, scratch, simple: false, type, constant: undefined };
}

export function atom(code: string, type?: StaticType, constant?: Value): Expression {
  return { code, reads: 0n, scratch: 0, simple: true, type, constant };
}

export function slotBit(slot: number): Slots {
  return 1n << BigInt(slot);
}

export function slotExpression(slot: number, type?: StaticType): Expression {
  return { code: `r${slot}`, reads: slotBit(slot), scratch: 0, simple: true, type, constant: undefined };
}

/** JavaScript's test of whether a Scheme value is true. */
export function truthOf(value: Expression): Expression {
  return value.type === "boolean" ? value : expression(`(${value.code}!==false)`, [value], "boolean");
}

export class Label {
  /** The slots that are live where a jump to it lands. */
  live: Slots = 0n;

  constructor(readonly name: string) {}
}

/** A call or a poll at which the stack may unwind, and from which the routine can be resumed. */
export class Pause {
  id = 0;
  live: Slots = 0n;

  constructor(readonly place: Place | undefined) {}
}

export type Statement =
  | { readonly kind: "do" | "return"; readonly value: Expression }
  | { readonly kind: "assign"; readonly slot: number; readonly value: Expression }
  /** With `many`, the slot may get a `Values`. */
  | {
      readonly kind: "call";
      readonly slot: number | undefined;
      readonly many: boolean;
      readonly value: Expression;
      readonly pause: Pause;
    }
  | { readonly kind: "poll"; readonly pause: Pause }
  | {
      readonly kind: "if";
      readonly value: Expression;
      readonly consequent: Statement[];
      readonly alternative: Statement[];
    }
  /** A jump to a block's label leaves it, and one to a loop's repeats it. A loop that is not repeated ends. */
  | { readonly kind: "block" | "loop"; readonly label: Label; readonly body: Statement[] }
  | { readonly kind: "break" | "continue"; readonly label: Label };

/** One JavaScript function. */
export interface Routine {
  /** Its index among the unit's constants, which also names its signature. */
  readonly index: number;
  /** The slots that it gets from the function that makes its closures. `undefined` if it is no closure. */
  readonly captured: readonly number[] | undefined;
  /** The name by which the function refers to itself. */
  readonly self: string;
  readonly parameters: readonly number[];
  /** The test that the argument count is wrong, if one is needed. */
  readonly miscount: string | undefined;
  /** Whether it can get more arguments than it has parameters. */
  readonly open: boolean;
  /** Whether it calls nothing, and so needs no budget. */
  readonly leaf: boolean;
  readonly slots: number;
  readonly body: Statement[];
}
