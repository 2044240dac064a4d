/** The walk over a file's expanded forms. It finds names that nothing binds, and variables that nothing uses. */
import type { GlobalName, Lambda, Local, Node } from "../../compiler/core.ts";
import { forEachChild } from "../../compiler/walk.ts";
import { foreignWordHint, unboundNameHint } from "../../diagnostics/names.ts";
import { pastedCharacterNote } from "../../reader/pasted-characters.ts";
import type { Module } from "../../runtime/modules/module.ts";
import { Macro } from "../../runtime/syntax/macro.ts";
import { formatPosition } from "../../runtime/values/place.ts";
import type { Value } from "../../runtime/values/values.ts";
import { checkCall } from "./calls.ts";
import { checkCommand, type PlacedWord } from "./commands.ts";
import { definitionOf, definitions, libraryOrigin } from "./definitions.ts";
import type { Reports } from "./findings.ts";
import { checkCommas, checkTraps } from "./traps.ts";
import type { Written } from "./written.ts";

type Global = Node & GlobalName;

interface Use {
  readonly node: Global;
  /** The number of its top-level form, if it is certain to be evaluated as that runs. */
  readonly order: number | undefined;
}

/**
 * `certainty` says how many of a module's definitions have been seen: "all", perhaps not all ("unsure"), or only
 * "part".
 */
export function checkForms(
  forms: readonly { readonly node: Node; readonly order: number }[],
  { sources, binders }: Written,
  certainty: (module: Module) => "all" | "unsure" | "part",
  reports: Reports,
): void {
  const uses: Use[] = [];
  const locals = new Set<Local>();
  const used = new Set<Local>();
  const procedures = new Map<Local, Lambda>();
  const bareWords: PlacedWord[] = [];
  /** The names that the file asks `defined?` about. */
  const tested = new Set<Value>();

  function visit(node: Node, order: number | undefined): void {
    if (node.kind === "local") used.add(node.local);
    else if (node.kind === "global" || node.kind === "set-global") uses.push({ node, order });
    else if (node.kind === "let" || node.kind === "letrec") {
      node.locals.forEach((local, i) => {
        const init = node.inits[i];
        locals.add(local);
        if (init.kind === "lambda" && !local.assigned) procedures.set(local, init);
      });
    } else if (node.kind === "lambda") {
      for (const { required } of node.clauses) for (const local of required) used.add(local);
    } else if (node.kind === "call") {
      checkCall(node, procedures, reports);
      bareWords.push(...checkCommand(node, sources, reports("shell-habit")));
      if (libraryOrigin(node.callee)?.name === "defined?" && node.args[0]?.kind === "constant")
        tested.add(node.args[0].value);
    }
    forEachChild(node, (child) => {
      const isCertain = node.kind === "if" ? child === node.test : node.kind !== "lambda";
      visit(child, isCertain ? order : undefined);
    });
  }

  for (const { node, order } of forms) visit(node, order);

  // A macro may copy a binding form, and use the variable in only one of the copies.
  const usedNames = new Set([...used].map((local) => binders.get(local)));
  for (const local of locals) {
    const name = binders.get(local);
    if (name === undefined || usedNames.has(name) || local.name.startsWith("_")) continue;
    const hint = bareWords.some(({ text }) => text === local.name)
      ? `a command takes its value as ,${local.name}`
      : undefined;
    reports("unused-variable")("warning", name.position, `unused variable ${local.name}`, hint);
  }

  const localNames = new Set([...locals, ...used].map(({ name }) => name));
  const ownNames = new Set([...localNames, ...[...definitions.keys()].map(({ name }) => name)]);
  const known = { sources, isVariable: (name: string) => ownNames.has(name) };
  checkCommas(bareWords, known, reports("shell-habit"));
  for (const { node } of forms) checkTraps(node, known, reports("trap"));

  const hints = new Map<string, string | undefined>();
  for (const use of uses) {
    const { module, name, position, kind } = use.node;
    if (tested.has(name) || certainty(module) === "part") continue;
    const isUnsure = certainty(module) === "unsure";
    if (isBound(use.node)) {
      if (!isUnsure) checkOrder(use, reports);
      continue;
    }
    if (!hints.has(name.name)) {
      const pasted =
        position &&
        pastedCharacterNote(position.file, position.line)?.replace(/^.*?: note: this is/, "the line has");
      hints.set(name.name, pasted ?? unboundNameHint(name.name, module, localNames, position));
    }
    const hint =
      kind === "set-global" && !foreignWordHint(name.name)
        ? `make it first with (define ${name.name} value)`
        : hints.get(name.name);
    reports("unbound-variable")(
      isUnsure ? "warning" : "error",
      position,
      `${isUnsure ? "possibly " : ""}unbound variable ${name.name}`,
      hint,
    );
  }
}

function isBound(node: Global): boolean {
  const { module, name } = node;
  const variable = module.variable(name);
  if (module.announced.has(name) || definitionOf(node) !== undefined) return true;
  // Exporting a name makes a variable for it, with no value.
  return (
    variable !== undefined &&
    (variable !== module.local(name) || variable.origin !== undefined || variable.peek() !== undefined)
  );
}

function checkOrder({ node, order }: Use, reports: Reports): void {
  const { module, name, position } = node;
  const variable = module.local(name);
  if (variable === undefined || module.builtIn || module.imported(name) !== undefined) return;
  const definition = definitionOf(node);
  if (definition === undefined && variable.peek() instanceof Macro) {
    reports("macro-use-before-definition")(
      "error",
      position,
      `the macro ${name.name} is used before its definition`,
    );
  } else if (definition !== undefined && order !== undefined && definition.order > order) {
    const where = "position" in definition.value && definition.value.position;
    reports("use-before-definition")(
      "error",
      position,
      `${name.name} is used before its definition has run`,
      where ? `it is at ${formatPosition(where)}` : undefined,
    );
  }
}
