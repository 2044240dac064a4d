/** What the routines of one unit share: its constants, and the places that its code refers to. */
import type { Module } from "../runtime/modules/module.ts";
import type { Place } from "../runtime/values/place.ts";
import { EOF, NIL, type Sym, UNSPECIFIED, type Value } from "../runtime/values/values.ts";
import type { Lambda } from "./core.ts";
import { atom, type Expression, type Routine } from "./statements.ts";

/** A top-level name, to become a `Variable` when the unit is linked. */
export class Link {
  constructor(
    readonly module: Module,
    readonly name: Sym,
  ) {}
}

/** `undefined` keeps the index of a function, which the unit's code fills in. */
export type Constant = Value | Link | undefined;

export const VOID = atom("$VOID", undefined, UNSPECIFIED);

/** A place is written into the code between these, for emit.ts to take out again. */
export const MARK = "\u0001";

export class Pool {
  readonly constants: Constant[] = [];
  readonly routines: Routine[] = [];
  /** By routine index. */
  readonly sources = new Map<number, Lambda>();
  readonly places: Place[] = [];
  private readonly values = new Map<Value, Expression>();
  private readonly links = new Map<Module, Map<Sym, string>>();

  /** Library code has no places: errors are blamed on the script that called it. */
  constructor(readonly hasPlaces: boolean) {}

  constant(value: Value): Expression {
    if (typeof value === "boolean") return atom(String(value), "boolean", value);
    // A bare digit cannot be followed by a property, nor a sign follow an operator.
    if (typeof value === "number")
      return atom(`(${value})`, (value | 0) === value ? "int32" : "integer", value);
    if (value === UNSPECIFIED) return VOID;
    if (value === NIL || value === EOF) return atom(value === NIL ? "$NIL" : "$EOF", undefined, value);
    let known = this.values.get(value);
    if (known === undefined) this.values.set(value, (known = atom(`k${this.add(value)}`, undefined, value)));
    return known;
  }

  link(module: Module, name: Sym): string {
    let names = this.links.get(module);
    if (names === undefined) this.links.set(module, (names = new Map<Sym, string>()));
    let known = names.get(name);
    if (known === undefined) names.set(name, (known = `k${this.add(new Link(module, name))}`));
    return known;
  }

  reserveRoutine(source: Lambda): number {
    const index = this.add(undefined);
    this.sources.set(index, source);
    return index;
  }

  mark(place: Place | undefined): string {
    return place === undefined ? "" : `${MARK}${this.places.push(place) - 1}${MARK}`;
  }

  private add(constant: Constant): number {
    return this.constants.push(constant) - 1;
  }
}
