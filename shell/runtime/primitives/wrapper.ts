/**
 * Turns the body of a primitive into a procedure, which counts and checks the arguments and converts the outcome.
 *
 * V8 keeps its type feedback, and so decides what to inline, for each piece of source text. One wrapper shared by
 * all primitives could inline none of their checks and bodies, so each primitive gets a text of its own.
 */
import { Errno } from "../../../posix/errno.ts";
import { gatherArguments, MAX_SPREAD, returnValues } from "../control/calls.ts";
import { type Irritant, StandardError, systemError, wrongArgumentCount } from "../exceptions/errors.ts";
import { Str } from "../values/string.ts";
import { any, type Flexible, type Type } from "./types.ts";
import { type Procedure, type Result, UNSPECIFIED, type Value, Values } from "../values/values.ts";

export type Parameter = Type<unknown> | Flexible<unknown>;

/** A body may return a JavaScript string for a new Scheme one, nothing for unspecified, or `Values`. */
export type Outcome = Irritant | undefined | void;

export type Body = (...args: unknown[]) => Outcome;

let wrappers = 0;

/** `parameters` are required ones, then optional ones, then perhaps a rest; none is a keyword. */
export function wrapPositional(name: string, parameters: readonly Parameter[], body: Body): Procedure {
  const checks = parameters.map((p) => (typeof p === "function" ? p : p.check));
  const fallbacks = parameters.map((p) => (typeof p === "function" ? undefined : p.fallback));
  const kinds = parameters.map((p) => (typeof p === "function" ? "required" : p.kind));
  const least = kinds.filter((kind) => kind === "required").length;
  const last = kinds.length - 1;
  const open = kinds[last] === "rest";

  const checked = (i: number, argument: string, position: string | number) =>
    checks[i] === any ? argument : `c${i}(${argument},${position})`;
  const operands = kinds.map((kind, i) => {
    if (kind === "rest") return `a${i}`;
    const given = checked(i, `a${i}`, i + 1);
    return kind === "required" ? given : `n>${i}?${given}:f${i}`;
  });
  const items = `a${last}`;
  let prelude = open ? `if(n>${MAX_SPREAD})${items}=gather(n,${items});` : "";
  if (open && checks[last] !== any) {
    // The earlier arguments are checked first, so that the first wrong one is the one reported.
    prelude += operands.map((operand, i) => `a${i}=${operand};`).join("");
    prelude += `for(let i=0;i<${items}.length;i++)${items}[i]=${checked(last, `${items}[i]`, `i+${last + 1}`)};`;
    operands.forEach((_, i) => (operands[i] = `a${i}`));
  }
  const formals = kinds.map((kind, i) => (kind === "rest" ? `,...a${i}` : `,a${i}`)).join("");
  // The number keeps V8 from sharing the text with another primitive of the same shape.
  const text =
    `"use strict";return(function p${++wrappers}(d,n${formals}){` +
    `if(n<${least}${open ? "" : `||n>${last + 1}`})throw miscount(p${wrappers});` +
    `try{${prelude}return finish(body(${operands}))}catch(e){throw blame(e,name)}})`;
  const variables = `miscount,gather,finish,blame,name,body${kinds.map((_, i) => `,c${i},f${i}`).join("")}`;
  const given = checks.flatMap((check, i) => [check, fallbacks[i]]);
  return new Function(variables, text)(
    wrongArgumentCount,
    gatherArguments,
    finish,
    blame,
    name,
    body,
    ...given,
  );
}

export function finish(outcome: Outcome): Result {
  if (typeof outcome === "object") return outcome instanceof Values ? returnValues(outcome) : outcome;
  if (typeof outcome === "string") return new Str(outcome);
  return (outcome as Value | undefined) ?? UNSPECIFIED;
}

/** What to throw for an `error` that has come out of the primitive `name`. */
export function blame(error: unknown, name: string): unknown {
  const who = name[0] === "%" ? name.slice(1) : name;
  if (error instanceof Errno) return systemError(error.errno, error.path, who);
  if (error instanceof StandardError) error.attribute(who);
  return error;
}
