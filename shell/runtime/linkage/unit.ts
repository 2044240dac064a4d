/** A unit: the code that one run of the compiler made, linked to its constants. */
import type { Frame, Site } from "../control/frames.ts";
import type { Module } from "../modules/module.ts";
import type { Place } from "../place.ts";
import type { Signature } from "../procedures.ts";
import type { Procedure, Result, Sym, Value } from "../values.ts";
import { installSupport } from "./support.ts";

/** What is seldom needed, and so is made or read only on demand. */
export interface UnitDetails {
  signature(routine: number): Signature;
  routineOf(pause: number): number;
  /** The code that resumes the routine that holds `pause`. */
  resumer(pause: number): string;
  place(pause: number, frame: Frame): Place | undefined;
}

export type UnitCode<T = void> = (unit: Unit, constants: unknown[]) => T;

type Resumer = (depth: number, pause: number, frame: Frame, value: Value) => Result;

export class Unit {
  readonly sites: (Site | undefined)[] = [];
  private readonly resumers = new Map<number, Resumer>();

  constructor(
    private readonly constants: unknown[],
    readonly details: UnitDetails,
  ) {}

  /** Makes the unit's functions, and gives the one at `entry`. */
  start(code: string | UnitCode, entry: number): Procedure {
    installSupport();
    this.evaluate(code);
    return this.constants[entry] as Procedure;
  }

  makeSite(pause: number): Site {
    return (this.sites[pause] = new CompiledSite(this, pause));
  }

  resumerFor(pause: number): Resumer {
    const routine = this.details.routineOf(pause);
    let resumer = this.resumers.get(routine);
    if (resumer === undefined)
      this.resumers.set(routine, (resumer = this.evaluate<Resumer>(this.details.resumer(pause))));
    return resumer;
  }

  private evaluate<T>(code: string | UnitCode<T>): T {
    return (typeof code === "string" ? (new Function("u", "k", code) as UnitCode<T>) : code)(
      this,
      this.constants,
    );
  }
}

/** Most runs of a script call only some of its procedures, so the thunk that makes one is got when it is first needed. */
export function defineLater(module: Module, name: Sym, getThunk: () => Procedure): void {
  // With no calls in it, the thunk needs no budget.
  module.ensureLocal(name).defer(() => getThunk()(0, 0)!);
}

class CompiledSite implements Site {
  private resumer: Resumer | undefined = undefined;

  constructor(
    private readonly unit: Unit,
    private readonly pause: number,
  ) {}

  resume(depth: number, frame: Frame, value: Value): Result {
    return (this.resumer ??= this.unit.resumerFor(this.pause))(depth, this.pause, frame, value);
  }

  place(frame: Frame): Place | undefined {
    return this.unit.details.place(this.pause, frame);
  }
}
