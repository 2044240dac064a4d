/** Top-level forms, whose definitions go into a module. */
import { run } from "../compiler/compile.ts";
import { named, type Node, NOTHING, sequence } from "../compiler/core.ts";
import { scanForms, type Scanner } from "./bodies.ts";
import { declare } from "./declarations.ts";
import { observers } from "./hooks.ts";
import { currentModule } from "../runtime/modules/module.ts";
import type { Global } from "../runtime/syntax/globals.ts";
import { journals } from "../runtime/syntax/journal.ts";
import type { Macro } from "../runtime/syntax/macro.ts";
import { expansion, NO_MACRO, resolve, Scope } from "../runtime/syntax/scopes.ts";
import type { Identifier } from "../runtime/syntax/syntax.ts";
import { intern, type Value } from "../runtime/values/values.ts";
import type { Form } from "./forms.ts";

export interface TopLevelForm {
  /**
   * The code that remains to be run. It leaves out macro definitions and imports, which were done during
   * expansion.
   */
  readonly now: Node;
  /** All that the form does, for code that is compiled to be run by another process. */
  readonly whole: Node;
}

/** `runEarly` runs what must act during expansion: imports, exports and `eval-when`. */
export function expandTopLevel(form: Value, runEarly: (node: Node) => unknown = run): TopLevelForm {
  const outer = expansion.use;
  expansion.use = undefined;
  try {
    const scanner = new TopLevelScanner(runEarly);
    scanForms([form], new Scope(currentModule()), undefined, scanner);
    return scanner.finish();
  } finally {
    expansion.use = outer;
  }
}

class TopLevelScanner implements Scanner {
  private readonly steps: { readonly expand: () => Node; readonly done: boolean }[] = [];

  constructor(private readonly runEarly: (node: Node) => unknown) {}

  /** A `define-module` changes the module for the forms that follow it. */
  scopeFor(scope: Scope): Scope {
    return scope.parent === undefined && scope.module !== currentModule()
      ? new Scope(currentModule())
      : scope;
  }

  variable(identifier: Identifier, value: () => Node, form: Form): void {
    const { position } = form;
    const { module, name } = definedGlobal(identifier, form);
    declare("define", module, name);
    this.expression(() => ({
      kind: "define",
      module,
      name,
      position,
      value: named(identifier.datum.name, value()),
    }));
  }

  macro(identifier: Identifier, macro: Macro, value: Node, form: Form): void {
    const { position } = form;
    const { module, name } = definedGlobal(identifier, form);
    journals.current?.markUncacheable();
    module.define(name, macro);
    this.steps.push({ expand: () => ({ kind: "define", module, name, position, value }), done: true });
  }

  expression(expand: () => Node): void {
    this.steps.push({ expand, done: false });
  }

  early(scan: (scanner: Scanner) => void, alsoLater: boolean): void {
    const inner = new TopLevelScanner(this.runEarly);
    scan(inner);
    const { now, whole } = inner.finish();
    this.runEarly(observers.beforeRunning?.(now) ?? now);
    if (alsoLater) this.steps.push({ expand: () => whole, done: true });
  }

  finish(): TopLevelForm {
    const nodes = this.steps.map((step) => step.expand());
    const left = nodes.filter((_, i) => !this.steps[i].done);
    if (left.length > 0 && this.steps.at(-1)!.done) left.push(NOTHING);
    return { now: sequence(left), whole: sequence(nodes) };
  }
}

function definedGlobal(identifier: Identifier, form: Form): Global {
  const global = globalFor(identifier, form.scope);
  observers.onDefinition?.(identifier, global, form);
  return global;
}

/** A name that a macro introduced gets a variable of its own, which only that use of the macro can see. */
function globalFor(identifier: Identifier, { module }: Scope): Global {
  const { datum, context } = identifier;
  if (context === undefined || context.mark === NO_MACRO) return { kind: "global", module, name: datum };
  const known = resolve(identifier, new Scope(module));
  const definitions = (context.mark.definitions ??= []);
  if (definitions.some(({ global }) => global === known)) return known as Global;
  journals.current?.asked("introduced", module, intern(""));
  declare("introduce", module, intern(""));
  const global: Global = { kind: "global", module, name: intern(`${datum.name}-${module.introduced}m`) };
  definitions.push({ name: datum, context, global });
  return global;
}
