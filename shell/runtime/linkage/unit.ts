/** A unit: the code that one run of the compiler made, linked to its constants. */
import { type Frame, Site } from "../control/frames.ts";
import type { Module } from "../modules/module.ts";
import type { Place } from "../values/place.ts";
import type { Signature } from "../values/procedures.ts";
import type { Procedure, Sym } from "../values/values.ts";

/** Facts about a unit that are seldom needed, and so are computed or read only on demand. */
export interface UnitDetails {
  signature(routine: number): Signature;
  routineOf(pause: number): number;
  /** The code that resumes the routine that holds `pause`. */
  resumer(pause: number): string;
  place(pause: number, frame: Frame): Place | undefined;
}

export type UnitCode<T = void> = (unit: Unit, constants: unknown[]) => T;

type Resumer = Site["resume"];

export class Unit {
  readonly sites: (Site | undefined)[] = [];
  private readonly resumers = new Map<number, Resumer>();
  private readonly signatures: (Signature | undefined)[] = [];

  constructor(
    private readonly constants: unknown[],
    readonly details: UnitDetails,
  ) {}

  /** Makes the unit's functions, and gives the one at `entry`. Use `startUnit`, which first installs what they call. */
  start(code: string | UnitCode, entry: number): Procedure {
    this.evaluate(code);
    return this.constants[entry] as Procedure;
  }

  /** Always the same object for one routine, so that it can stand for the routine. */
  signature(routine: number): Signature {
    return (this.signatures[routine] ??= this.details.signature(routine));
  }

  makeSite(pause: number): Site {
    const resumeFirst: Resumer = (depth, frame, value) => {
      site.resume = this.resumerFor(pause);
      return site.resume(depth, frame, value);
    };
    const site = new Site(
      resumeFirst,
      (frame) => this.details.place(pause, frame),
      pause,
      () => this.signature(this.details.routineOf(pause)),
    );
    return (this.sites[pause] = site);
  }

  private resumerFor(pause: number): Resumer {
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

/**
 * Defines a procedure without compiling it, since most runs call only some of a script's procedures. `getThunk` is
 * called when the variable is first read.
 */
export function defineLater(module: Module, name: Sym, getThunk: () => Procedure): void {
  // The thunk only makes a closure and calls nothing, so it needs no budget.
  module.ensureLocal(name).defer(() => getThunk()(0, 0)!);
}
