/** Expanding a file, and the files that it imports or loads, in place of running them. */
import { run } from "../../compiler/compile.ts";
import { type Local, type Node, NOTHING } from "../../compiler/core.ts";
import { forEachChild } from "../../compiler/walk.ts";
import { observers } from "../../expander/hooks.ts";
import { expandTopLevel } from "../../expander/top-level.ts";
import { loaderHooks } from "../../loader/hooks.ts";
import { loadFile } from "../../loader/load.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { exceptionArguments, exceptionKind } from "../../runtime/exceptions/throws.ts";
import { currentModule, type Module } from "../../runtime/modules/module.ts";
import { displayToString } from "../../runtime/printer/printer.ts";
import { positionOf } from "../../runtime/syntax/errors.ts";
import type { Position } from "../../runtime/values/place.ts";
import { intern, type Pair, UNSPECIFIED, type Value } from "../../runtime/values/values.ts";
import { confine, confinement, REFUSED } from "./confinement.ts";
import { definitionOf, definitions, libraryOrigin } from "./definitions.ts";
import { Written } from "./written.ts";

export interface ExpandedForm {
  readonly form: Value;
  readonly position: Position | undefined;
  readonly order: number;
  module: Module;
  node: Node;
  /** What was raised, if it could not be expanded. */
  failure?: Value;
  /**
   * Set if the form failed because it needs a variable that only running the script can provide. It is that
   * variable's name.
   */
  lacks?: string;
}

export interface Expansion {
  /** The forms of every file. If a form is expanded again, the new result replaces the old. */
  readonly forms: Map<Value, ExpandedForm>;
  readonly written: Written;
  /** The modules with code that may make definitions which cannot be seen, such as a call of `eval`. */
  readonly opaque: Set<Module>;
  /** What stopped the reading of the file. */
  failure?: Value;
}

/** Calls that later forms may need in order to be read or expanded. */
const SETTINGS =
  /^(read-(enable|disable|set!|hash-extend)|define-reader-ctor|install-r[67]rs!|%export|%re-export)$/;
const LOADERS = /^(loader-beside|load-from-path|primitive-load|primitive-load-path|%use-modules)$/;
const DEFINERS =
  /^(eval|primitive-eval|eval-string|load-extension|load-compiled|dynamic-call|module-(define!|add!|use!|use-interfaces!)|set-current-module)$/;

export function expandFile(file: string): Expansion {
  const expansion: Expansion = {
    forms: new Map(),
    written: new Written(),
    opaque: new Set(),
  };
  const { forms, written, opaque } = expansion;
  let count = 0;

  function declare(node: Node): void {
    if (node.kind === "sequence") node.steps.forEach(declare);
    if (node.kind !== "define") return;
    const variable = node.module.ensureLocal(node.name);
    const old = definitions.get(variable);
    if (old?.value === node.value || (node.value.kind === "operation" && node.value.name === "%macro"))
      return;
    definitions.set(variable, { value: node.value, order: old?.order ?? count, changes: old !== undefined });
  }

  function follow(node: Node, module: Module, inProcedure: boolean): void {
    const callee =
      node.kind === "call" ? (node.callee.kind === "call" ? node.callee.callee : node.callee) : NOTHING;
    const name = libraryOrigin(callee)?.name ?? "";
    const setsPath = node.kind === "set-global" && node.name.name.startsWith("%load-");
    if (DEFINERS.test(libraryOrigin(node)?.name ?? "")) opaque.add(module);
    if (LOADERS.test(name) || (!inProcedure && (setsPath || SETTINGS.test(name)))) {
      const before = currentModule();
      // Within a procedure, the operands may be local variables.
      if (
        usesLocals(node) ||
        !attempt(
          () => run(confine(node)) !== undefined,
          () => false,
        )
      )
        opaque.add(before);
    } else {
      forEachChild(node, (child) => follow(child, module, inProcedure || node.kind === "lambda"));
    }
  }

  loaderHooks.cachedSource = undefined;
  observers.beforeRunning = (node) => {
    declare(node);
    return confine(node);
  };
  const active = new Set<string>();
  observers.replacePreparation = (form) => {
    const expanded: ExpandedForm = {
      form,
      position: positionOf(form),
      order: ++count,
      module: currentModule(),
      node: NOTHING,
    };
    // A file may load itself under a condition that the checker does not evaluate, so skip a form that is being
    // expanded.
    const key = JSON.stringify(expanded.position ?? count);
    if (active.has(key)) return () => UNSPECIFIED;
    active.add(key);
    forms.set(form, expanded);
    const { onData } = confinement;
    let data: string | undefined;
    confinement.onData = (name) => (data = name);
    attempt(
      () => {
        const { now, whole } = expandTopLevel(form);
        expanded.node = whole;
        expanded.module = currentModule();
        declare(now);
        follow(now, expanded.module, false);
      },
      (exception) => {
        const isRefusal = exceptionKind(exception) === intern(REFUSED);
        expanded.failure = exception;
        expanded.lacks = isRefusal ? displayToString((exceptionArguments(exception) as Pair).car) : data;
      },
    );
    confinement.onData = onData;
    active.delete(key);
    return () => UNSPECIFIED;
  };
  attempt(
    () => void written.during(() => loadFile(file)),
    (exception) => void (expansion.failure = exception),
  );
  for (const { node } of forms.values()) noteAssignments(node);
  return expansion;
}

function usesLocals(node: Node): boolean {
  const bound = new Set<Local>();
  let found = false;
  const visit = (inner: Node): void => {
    if ("locals" in inner) for (const local of inner.locals) bound.add(local);
    if (inner.kind === "lambda") {
      for (const { required, rest } of inner.clauses)
        for (const local of rest ? [...required, rest] : required) bound.add(local);
    }
    found ||= "local" in inner && !bound.has(inner.local);
    forEachChild(inner, visit);
  };
  visit(node);
  return found;
}

function noteAssignments(node: Node): void {
  const definition = node.kind === "set-global" ? definitionOf(node) : undefined;
  if (definition !== undefined) definition.changes = true;
  forEachChild(node, noteAssignments);
}
