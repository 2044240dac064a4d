/** From a form to a procedure that evaluates it. */
import { nestedTooDeeply, toThunk } from "../compiler/compile.ts";
import type { Node } from "../compiler/core.ts";
import { observers } from "../expander/hooks.ts";
import { expandTopLevel } from "../expander/top-level.ts";
import type { Global } from "../runtime/syntax/globals.ts";
import { type Journal, withJournal } from "../runtime/syntax/journal.ts";
import { wrapDatum } from "../runtime/syntax/strip.ts";
import { Syntax } from "../runtime/syntax/syntax.ts";
import { isStackOverflow } from "../runtime/values/limits.ts";
import type { Procedure, Value } from "../runtime/values/values.ts";

/** Expands `form`, which may be plain data, in the current module. `onMacro` hears of each top-level macro used. */
export function prepare(
  form: Value,
  onMacro?: (macro: Global) => void,
  onExpanded?: (node: Node) => void,
): Procedure {
  observers.onTopLevelForm?.(form);
  return expanding(form, onMacro, undefined, () => {
    const syntax = form instanceof Syntax ? form : wrapDatum(form, undefined);
    if (observers.replacePreparation !== undefined) return observers.replacePreparation(syntax);
    const { now } = expandTopLevel(syntax);
    onExpanded?.(now);
    return toThunk(observers.instrument?.(now, syntax) ?? now);
  });
}

/** Calls `action`, which prepares `form`, with `onMacro` and `journal` installed to observe the expansion. */
export function expanding<T>(
  form: Value,
  onMacro: ((macro: Global) => void) | undefined,
  journal: Journal | undefined,
  action: () => T,
): T {
  const outer = observers.onMacro;
  observers.onMacro = onMacro ?? outer;
  try {
    return withJournal(journal, action);
  } catch (thrown) {
    throw isStackOverflow(thrown)
      ? nestedTooDeeply(form instanceof Syntax ? form.position : undefined)
      : thrown;
  } finally {
    observers.onMacro = outer;
  }
}
