/** What the loader runs: a series of top-level forms, which may come from the text or from the cache. */
import { headOf, type Sign, survey } from "./signs.ts";
import { SourceFile } from "./source-file.ts";
import type { Global } from "../runtime/syntax/globals.ts";
import { Syntax, syntaxItems, unwrap } from "../runtime/syntax/syntax.ts";
import type { Position } from "../runtime/values/place.ts";
import { Pair, type Procedure, type Value } from "../runtime/values/values.ts";
import type * as Prepare from "./prepare.ts";

export interface Source {
  /** Whether the remaining forms may read differently now, because the script has changed the reader's options. */
  readonly stale: boolean;
  /** The names that the remaining forms will define and import. */
  signs(): Sign[];
  take(): Step | undefined;
}

/** One top-level form. */
export interface Step {
  readonly position: Position | undefined;
  readonly definesProcedure: boolean;
  form(): Value;
  /**
   * Expands and compiles the form, and gives a thunk that runs it. `onMacro` is told of each top-level macro that
   * it uses.
   */
  prepare(onMacro?: (macro: Global) => void): Procedure;
}

export type Forms = Pick<SourceFile, "stale" | "remaining" | "take">;

/** The expander and compiler load only here, so a command line or a cached script never pays for them. */
export const prepare: typeof Prepare.prepare = (...args) =>
  (require("./prepare.ts") as typeof Prepare).prepare(...args);

export function plainSource(forms: Forms): Source {
  return {
    get stale() {
      return forms.stale;
    },
    signs: () => survey(forms.remaining()),
    take() {
      const form = forms.take();
      return form === undefined ? undefined : stepOf(form);
    },
  };
}

export function stepOf(form: Value): Step {
  return {
    position: form instanceof Syntax ? form.position : undefined,
    definesProcedure: definesProcedure(form),
    form: () => form,
    prepare: (onMacro) => prepare(form, onMacro),
  };
}

function definesProcedure(form: Value): boolean {
  if (!headOf(form)?.startsWith("define")) return false;
  const [, target = false, value = false] = syntaxItems(form).items;
  return unwrap(target) instanceof Pair || headOf(value) === "lambda";
}
