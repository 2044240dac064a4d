/** `limpet --debugger`: joins the debugger to the loader, the process engine and the report of an uncaught error. */
import { observers } from "../../expander/hooks.ts";
import { loaderHooks } from "../../loader/hooks.ts";
import { headOf } from "../../loader/signs.ts";
import { runtimeHooks } from "../../runtime/hooks.ts";
import { currentModule } from "../../runtime/modules/module.ts";
import { positionOf } from "../../runtime/syntax/errors.ts";
import { Scope } from "../../runtime/syntax/scopes.ts";
import { syntaxItems, unwrap } from "../../runtime/syntax/syntax.ts";
import { Pair, type Value } from "../../runtime/values/values.ts";
import { systemHooks } from "../../system/hooks.ts";
import { runsProgram } from "../../system/processes/command.ts";
import { describeInContext } from "../../system/processes/context.ts";
import { afterFork } from "../../system/processes/fork.ts";
import { commandHooks } from "../../system/processes/hooks.ts";
import { UsageError } from "../../system/usage-error.ts";
import { openConsole } from "./console.ts";
import { Activation, innermostCall, Site } from "./frames.ts";
import { instrument } from "./instrument.ts";
import { watchExpansion } from "./origins.ts";
import { stop } from "./session.ts";
import { state } from "./state.ts";
import { beforeProgram, onArrival } from "./stopping.ts";
import { noteCodeAt } from "./traps.ts";

const topLevels = new Map<string, Activation>();

export function startDebugger(): void {
  if (observers.instrument !== undefined)
    throw new UsageError("the --debugger switch cannot go with --coverage");
  openConsole();
  loaderHooks.cachedSource = undefined;
  watchExpansion();
  observers.onTopLevelForm = arriveAt;
  observers.instrument = (node, form) => {
    const position = positionOf(form);
    if (position?.file === undefined) return node;
    const origin = { position, scope: new Scope(currentModule()), isMacroUse: false };
    return instrument(node, origin, topLevelOf(position.file));
  };
  runtimeHooks.breakpoint = () => void (state.observing && stop(["Stopped at (breakpoint)."]));
  systemHooks.afterUncaught = (exception) => {
    if (state.observing) stop(["Stopped at the error. The clean-ups run when you go on."], exception);
  };
  const { announce } = commandHooks;
  commandHooks.announce = (command) => {
    if (runsProgram(command.form)) beforeProgram(command.describe?.() ?? describeInContext(command.form));
    announce?.(command);
  };
  afterFork.add(() => (state.detached = true));
}

function topLevelOf(file: string): Activation {
  if (!topLevels.has(file)) topLevels.set(file, new Activation(undefined, []));
  state.script ??= topLevels.get(file);
  return topLevels.get(file)!;
}

/** A form may act as it is expanded, as an import does, so the stop comes before that. */
function arriveAt(form: Value): void {
  const position = positionOf(form);
  if (position?.file === undefined) return;
  const activation = topLevelOf(position.file);
  const location = {
    site: new Site(position, new Scope(currentModule()), undefined),
    activation,
    variables: false,
  };
  innermostCall().latest = location;
  // A breakpoint on the first line of a procedure is for its body, and not for its definition.
  const isProcedure = definesProcedure(form);
  noteCodeAt(position, !isProcedure);
  onArrival(location, !isProcedure);
}

function definesProcedure(form: Value): boolean {
  const [, target = false, value = false] = syntaxItems(form).items;
  return (
    /^define\*?(-public|-inlinable|-method)?$/.test(headOf(form) ?? "") &&
    (unwrap(target) instanceof Pair || /lambda/.test(headOf(value) ?? ""))
  );
}
