/** Evaluating forms and files. Each top-level form is expanded, compiled and run before the next is expanded. */

import { announce } from "./announce.ts";
import { openSource } from "./opening.ts";
import { SourceFile } from "./source-file.ts";
import { type Forms, plainSource, prepare, type Source, type Step, stepOf } from "./source.ts";
import { returnAll, takeValues } from "../runtime/control/calls.ts";
import { Binding } from "../runtime/control/fluids.ts";
import { Frame, hostSite } from "../runtime/control/frames.ts";
import { callForValues } from "../runtime/control/machine.ts";
import { saveFrame } from "../runtime/control/registers.ts";
import { withSwap } from "../runtime/control/within.ts";
import { currentModule, currentModuleFluid, type Module } from "../runtime/modules/module.ts";
import { currentLoadPort } from "../runtime/ports/current.ts";
import { openInputString } from "../runtime/ports/string-ports.ts";
import type { Global } from "../runtime/syntax/globals.ts";
import { Str } from "../runtime/values/string.ts";
import { type Procedure, type Result, UNSPECIFIED, type Value } from "../runtime/values/values.ts";

/** The file name that positions have in code given with `-c`. */
export const COMMAND_LINE = "<command line>";

/** This and the next two functions are for TypeScript code. They give a `Values` if the last form returns several. */
export function evaluate(form: Value): Value {
  return callForValues((depth) => prepare(form)(depth, 0), []);
}

export function evaluateText(text: string, file: string | undefined): Value {
  return callForValues((depth) => runSource(depth, new SourceFile(text, file)), []);
}

/** With a `module`, the file starts in that one, and the current module is put back afterwards. */
export function loadFile(path: string, module?: Module): Value {
  const load: Procedure = (depth) => runFile(depth, path);
  return callForValues(module ? (depth) => withModule(depth, module, load) : load, []);
}

/** Loads a file. Its whole text is read at once, so the current load port has the file's name but no contents. */
export function runFile(depth: number, path: string): Result {
  const source = openSource(path);
  const port = openInputString("");
  port.filename = new Str(path);
  return withSwap(depth, new Binding(currentLoadPort, port), (inner) =>
    new Loading(source).carryOn(inner, UNSPECIFIED),
  );
}

export function withModule(depth: number, module: Module, thunk: Procedure): Result {
  return withSwap(depth, new Binding(currentModuleFluid, module), thunk);
}

/**
 * Runs the forms as part of the caller's continuation. If a form's continuation is entered again, loading goes on
 * with the first form that has not run.
 */
export function runSource(depth: number, forms: Forms): Result {
  return new Loading(plainSource(forms)).carryOn(depth, UNSPECIFIED);
}

const betweenForms = hostSite(
  (depth, frame, value) => (frame.a as Loading).carryOn(depth, value),
  (frame) => {
    const { position } = frame.b as Step;
    return position && { ...position, loading: true };
  },
);

class Loading {
  private announcedTo: Module | undefined = undefined;
  /**
   * The macros of `(limpet)` that procedures in this file have used. If the file later binds one of those names
   * itself, the procedures are compiled again.
   */
  private readonly provisional: { readonly macro: Global; readonly steps: Set<Step> }[] = [];

  constructor(private readonly source: Source) {}

  carryOn(depth: number, value: Value): Result {
    for (let step; (step = this.next()) !== undefined;) {
      const result = this.prepare(step)(depth - 4, 0) ?? takeValues();
      if (result === undefined) return saveFrame(new Frame(betweenForms, this, step));
      value = result;
    }
    if (this.announcedTo !== undefined) this.announcedTo.upcomingImport = undefined;
    return returnAll(value);
  }

  private next(): Step | undefined {
    const module = currentModule();
    if (module !== this.announcedTo || this.source.stale)
      announce(this.source.signs(), (this.announcedTo = module));
    for (const { macro, steps } of this.provisional) {
      if (steps.size === 0 || macro.module !== module || !isOvertaken(macro)) continue;
      const [step] = steps;
      for (const other of this.provisional) other.steps.delete(step);
      return stepOf(step.form());
    }
    return this.source.take();
  }

  private prepare(step: Step): Procedure {
    if (!step.definesProcedure || currentModule().fallback === undefined) return step.prepare();
    return step.prepare((macro) => {
      const { module, name } = macro;
      if (module.declared(name) !== undefined) return;
      const known = this.provisional.find((one) => one.macro.module === module && one.macro.name === name);
      if (known === undefined) this.provisional.push({ macro, steps: new Set([step]) });
      else known.steps.add(step);
    });
  }
}

function isOvertaken({ module, name }: Global): boolean {
  const variable = module.declared(name);
  return variable !== undefined && variable !== module.fallback?.declared(name);
}
