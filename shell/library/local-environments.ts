/** What (ice-9 local-eval) stands on: expanding more code, at run time, in a scope that has been compiled. */
import { accessor } from "../compiler/accessors.ts";
import { toThunk } from "../compiler/compile.ts";
import { constant, Local, type Node, operation } from "../compiler/core.ts";
import { expand, SpecialForm } from "../expander/expand.ts";
import type { Form, Meaning } from "../expander/forms.ts";
import { Library } from "../runtime/primitives/library.ts";
import { any, instanceOf, vector } from "../runtime/primitives/types.ts";
import type { Context, Scope } from "../runtime/syntax/scopes.ts";
import { wrapDatum } from "../runtime/syntax/strip.ts";
import { type Printer, SchemeObject, type Value } from "../runtime/values/values.ts";

export const library = new Library();

class CapturedScope extends SchemeObject {
  constructor(
    readonly scope: Scope,
    readonly context: Context | undefined,
    readonly locals: readonly Local[],
  ) {
    super();
  }

  print(out: Printer): void {
    out.text("#<lexical-scope>");
  }
}

/** `(%capture keyword)` gives a pair of the scope and a vector of accessors. */
function capture({ args, scope }: Form): Node {
  const locals = new Set<Local>();
  for (let inner: Scope | undefined = scope; inner?.phase === scope.phase; inner = inner.parent) {
    for (const [name, context] of inner.binders()) {
      const meaning = inner.own(name, context) as Meaning;
      if ("local" in meaning) locals.add(meaning.local);
    }
  }
  const captured = new CapturedScope(scope, (args[0] as { context?: Context }).context, [...locals]);
  return operation("cons", [constant(captured), operation("vector", captured.locals.map(accessor))]);
}

library.constant("%capture", new SpecialForm("%capture", capture));

library.defineControl(
  "%evaluate-in expression scope accessors",
  [any, instanceOf(CapturedScope), vector],
  "Evaluate EXPRESSION as if it stood where SCOPE was captured.",
  (depth, form, { scope, context, locals }, accessors) => {
    const outer = new Map<Local, Value>(locals.map((local, i) => [local, accessors[i]]));
    return toThunk(expand(wrapDatum(form, context), scope, undefined), outer)(depth, 0);
  },
);
