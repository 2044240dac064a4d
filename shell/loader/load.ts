/** Evaluating forms and files. Each top-level form is expanded, compiled and run before the next is expanded. */

import { returnAll, takeValues } from "../runtime/control/calls.ts";
import { Frame, hostSite } from "../runtime/control/frames.ts";
import { callForValues, saveFrame } from "../runtime/control/machine.ts";
import { withSwap } from "../runtime/control/within.ts";
import { Binding } from "../runtime/fluids.ts";
import { currentModule, currentModuleFluid, type Module } from "../runtime/modules/module.ts";
import { currentLoadPort } from "../runtime/ports/current.ts";
import { openInputString } from "../runtime/ports/string-ports.ts";
import { Str } from "../runtime/string.ts";
import type { Global } from "../runtime/syntax/scopes.ts";
import { Syntax, syntaxItems, unwrap } from "../runtime/syntax/syntax.ts";
import { Pair, type Procedure, type Result, UNSPECIFIED, type Value } from "../runtime/values.ts";
import { announce, headOf } from "./announce.ts";
import type * as Prepare from "./prepare.ts";
import { SourceFile } from "./source-file.ts";

type Source = Pick<SourceFile, "stale" | "remaining" | "take">;

/** What stands for a file name in the places of the code that `-c` gives. */
export const COMMAND_LINE = "<command line>";

/** The expander and compiler load only here, so a command line never pays for them. */
export const prepare: typeof Prepare.prepare = (...args) =>
  (require("./prepare.ts") as typeof Prepare).prepare(...args);

/** These three are for TypeScript code, and may give a `Values`. */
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

/** The file is read ahead, so the current load port has its name and none of its text. */
export function runFile(depth: number, path: string): Result {
  const source = SourceFile.open(path);
  const port = openInputString("");
  port.filename = new Str(path);
  return withSwap(depth, new Binding(currentLoadPort, port), (inner) => runSource(inner, source));
}

export function withModule(depth: number, module: Module, thunk: Procedure): Result {
  return withSwap(depth, new Binding(currentModuleFluid, module), thunk);
}

/** Runs the forms as part of the caller's continuation. Entering one again goes on with the first not yet run. */
export function runSource(depth: number, source: Source): Result {
  return new Loading(source).carryOn(depth, UNSPECIFIED);
}

const betweenForms = hostSite(
  (depth, frame, value) => (frame.a as Loading).carryOn(depth, value),
  ({ b: form }) =>
    form instanceof Syntax && form.position ? { ...form.position, loading: true } : undefined,
);

class Loading {
  private announcedTo: Module | undefined = undefined;
  /** Procedure definitions that used a macro of `(limpet)`, whose name the file may yet turn out to bind. */
  private provisional: { readonly form: Value; readonly macro: Global }[] = [];

  constructor(private readonly source: Source) {}

  carryOn(depth: number, value: Value): Result {
    for (let form; (form = this.next()) !== undefined;) {
      const result = this.prepare(form)(depth - 4, 0) ?? takeValues();
      if (result === undefined) return saveFrame(new Frame(betweenForms, this, form));
      value = result;
    }
    if (this.announcedTo !== undefined) this.announcedTo.upcomingImport = undefined;
    return returnAll(value);
  }

  private next(): Value | undefined {
    const module = currentModule();
    if (module !== this.announcedTo || this.source.stale)
      announce(this.source.remaining(), (this.announcedTo = module));
    const overtaken = this.provisional.find(({ macro }) => macro.module === module && isOvertaken(macro));
    if (overtaken === undefined) return this.source.take();
    this.provisional = this.provisional.filter(({ form }) => form !== overtaken.form);
    return overtaken.form;
  }

  private prepare(form: Value): Procedure {
    if (!definesProcedure(form) || currentModule().fallback === undefined) return prepare(form);
    return prepare(form, (macro) => {
      if (macro.module.declared(macro.name) === undefined) this.provisional.push({ form, macro });
    });
  }
}

function definesProcedure(form: Value): boolean {
  if (!headOf(form)?.startsWith("define")) return false;
  const [, target = false, value = false] = syntaxItems(form).items;
  return unwrap(target) instanceof Pair || headOf(value) === "lambda";
}

function isOvertaken({ module, name }: Global): boolean {
  const variable = module.declared(name);
  return variable !== undefined && variable !== module.fallback?.declared(name);
}
