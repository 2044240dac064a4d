/** The local variables of a frame, and evaluating among them. */
import { toThunk } from "../../compiler/compile.ts";
import type { Local } from "../../compiler/core.ts";
import { expand } from "../../expander/expand.ts";
import { prepare } from "../../loader/prepare.ts";
import { withModule } from "../../loader/load.ts";
import { headOf } from "../../loader/signs.ts";
import { call, callForValues } from "../../runtime/control/machine.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { currentModule } from "../../runtime/modules/module.ts";
import { isIdentifier, syntaxItems } from "../../runtime/syntax/syntax.ts";
import { type Procedure, UNSPECIFIED, type Value } from "../../runtime/values/values.ts";
import type { Location } from "./frames.ts";

const TOP_LEVEL_FORM = /^(def|use-modules$|import$)/;

/** Outermost first, each with a procedure that reads or assigns it. */
function accessorsOf({ site, variables }: Location): Map<Local, Value> {
  const entries: [Local, Value][] = [];
  for (let { rib } = site; rib !== undefined; rib = rib.outer) {
    const [outer, ...accessors] = call(variables) as Value[];
    entries.unshift(...rib.locals.map((local, i): [Local, Value] => [local, accessors[i]]));
    variables = outer;
  }
  return new Map(entries);
}

/** The variables that can be seen from `location`. One whose definition has not run yet has no value. */
export function localsOf(location: Location): Map<string, Value | undefined> {
  const locals = new Map<string, Value | undefined>();
  for (const [{ name }, accessor] of accessorsOf(location)) {
    locals.delete(name);
    locals.set(
      name,
      attempt<Value | undefined>(
        () => call(accessor),
        () => undefined,
      ),
    );
  }
  return locals;
}

/** Evaluates `form` as if it stood at `location`, except that a definition goes to the module. It may give `Values`. */
export function evaluateAt(location: Location | undefined, form: Value): Value {
  const module = location?.site.scope.module ?? currentModule();
  const [, name = false, value, ...more] = syntaxItems(form).items;
  if (location?.site.rib && headOf(form) === "define" && isIdentifier(name) && value && more.length === 0) {
    module.define(name.datum, call(thunkAt(location, value)));
    return UNSPECIFIED;
  }
  const isLocal = location?.site.scope.parent !== undefined && !TOP_LEVEL_FORM.test(headOf(form) ?? "");
  const run: Procedure = (depth) => (isLocal ? thunkAt(location, form) : prepare(form))(depth, 0);
  return callForValues((depth) => withModule(depth, module, run), []);
}

function thunkAt(location: Location, form: Value): Procedure {
  return toThunk(expand(form, location.site.scope, undefined), accessorsOf(location));
}
