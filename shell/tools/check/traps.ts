/**
 * Warnings for code that is legal but misleading: a failure that is taken for success, or a variable that is
 * passed as text.
 */
import type { Lambda, Node } from "../../compiler/core.ts";
import { forEachChild } from "../../compiler/walk.ts";
import { Syntax } from "../../runtime/syntax/syntax.ts";
import { listToArray } from "../../runtime/values/lists.ts";
import { Str } from "../../runtime/values/string.ts";
import { intern, type Value } from "../../runtime/values/values.ts";
import type { PlacedWord } from "./commands.ts";
import { libraryOrigin } from "./definitions.ts";
import type { Report } from "./findings.ts";

type Call = Node & { kind: "call" };

/** The library's procedures that call a procedure, and drop its value or give it as their own. */
const DROPS_VALUES = /^(parallel-)?for-each$|^at-exit$/;
const PASSES_VALUES = /^(%?with-.*|call-with-(?!values|output-string).*|dynamic-wind|limit-time|retry)$/;
const RAISES = /^(raise|raise-exception|raise-continuable|throw|quit-exception\?)$/;
/** Programs to which `$NAME` means something. */
const TAKES_DOLLARS = /(^|\/)((ba|da|z|k)?sh|ssh|su|sudo|[gm]?awk|jq|perl|php|make|envsubst)$/;

export interface Knowledge {
  readonly sources: ReadonlyMap<Node, Syntax>;
  /** Whether the script has a variable of this name. */
  readonly isVariable: (name: string) => boolean;
}

export function checkTraps(form: Node, known: Knowledge, report: Report): void {
  function visit(node: Node, isDropped: boolean, dollarsAreMeant: boolean): void {
    const within = (child: Node, drops: boolean) => visit(child, drops, dollarsAreMeant);
    switch (node.kind) {
      case "sequence":
        return node.steps.forEach((step, i) => within(step, isDropped || i + 1 < node.steps.length));
      case "if":
        checkTest(node.test, report);
        return forEachChild(node, (child) => within(child, isDropped && child !== node.test));
      case "let":
      case "letrec":
        // `or` and `cond` name the value that they test.
        if (node.body.kind === "if" && node.body.test.kind === "local")
          checkTest(node.inits[node.locals.indexOf(node.body.test.local)], report);
        return forEachChild(node, (child) => within(child, isDropped && child === node.body));
      case "call":
        break;
      default:
        return forEachChild(node, (child) => within(child, false));
    }
    const name = nameOf(node.callee);
    if (isDropped && name === "%run?" && programOf(node) !== "true") {
      const hint = "test it with unless, or use run, with #:ok for the codes that are no failure";
      report(
        "warning",
        node.position,
        "the result of this test is dropped, so a failure goes unnoticed",
        hint,
      );
    }
    if (name === "not") checkTest(node.args[0], report);
    if (name === "%interpolate" && !dollarsAreMeant) checkDollars(node, known, report);
    checkExits(node, name, report);
    const dropsResults = DROPS_VALUES.test(name) || (isDropped && PASSES_VALUES.test(name));
    const isForShell =
      name === "%program" ? TAKES_DOLLARS.test(programOf(node)) : /^(system\*?|open-.*pipe\*?)$/.test(name);
    forEachChild(node, (child) => {
      if (child.kind !== "lambda") visit(child, false, dollarsAreMeant || isForShell);
      else forEachChild(child, (part) => within(part, dropsResults && isBodyOf(child, part)));
    });
  }

  visit(form, true, false);
}

function nameOf(node: Node): string {
  return libraryOrigin(node)?.name ?? "";
}

function isBodyOf({ clauses }: Lambda, part: Node): boolean {
  return clauses.some(({ body }) => body === part);
}

/** The first literal word of the command that `node` builds or runs. */
function programOf(node: Node): string {
  while (node.kind === "call" && node.args.length > 0) node = node.args[0];
  return node.kind === "constant" && node.value instanceof Str ? node.value.text : "";
}

function checkTest(test: Node | undefined, report: Report): void {
  if (test?.kind !== "call" || nameOf(test.callee) !== "%run") return;
  const hint = libraryOrigin(test.callee)!.module.startsWith("scsh") ? "(zero? (run ...))" : "run?";
  report("warning", test.position, "run gives a number, so as a test it is always true", `use ${hint}`);
}

function checkDollars({ args }: Call, { sources, isVariable }: Knowledge, report: Report): void {
  for (const { spelling = "", position } of args.flatMap((text) => sources.get(text) ?? [])) {
    for (const [, written] of spelling.matchAll(/(?<![\\$])\$([A-Za-z_][\w-]*)/g)) {
      const variable = [written, written.replace(/-.*/, "")].find(isVariable);
      const name = variable ?? /^[A-Z][A-Z\d_]+\b/.exec(written)?.[0];
      if (name === undefined) continue;
      const expression = variable ?? `(require-env "${name}")`;
      report(
        "warning",
        position,
        `$${name} is not expanded`,
        `write \${${expression}}, or \\$ for a dollar sign`,
      );
    }
  }
}

/**
 * Warns of an `exit` inside a handler for all exceptions. `exit` raises one, so it is caught unless the handler
 * raises again.
 */
function checkExits({ args }: Call, name: string, report: Report): void {
  const isTrue = (node: Node | undefined) => node?.kind === "constant" && node.value === true;
  const catchesAll =
    (name === "catch" && isTrue(args[0])) ||
    (name === "call-with-guard" && isTrue(args[2])) ||
    (name === "with-exception-handler" && args.length === 4 && isTrue(args[3]));
  if (!catchesAll || args.length < 3) return;
  const [handler, body] = [args[name === "catch" ? 2 : 0], args[1]];
  // Nothing is known of a handler of the script's own that is given by name.
  if (handler.kind === "lambda" ? knowsOfExits(handler) : libraryOrigin(handler) === undefined) return;
  for (const { position } of exitsIn(body)) {
    const hint = "exit after the handler's form, or catch only some exceptions, as with error?";
    report(
      "warning",
      position,
      "this exit is caught by the handler around it, which takes every exception",
      hint,
    );
  }
}

function knowsOfExits(node: Node): boolean {
  let found = RAISES.test(nameOf(node)) || (node.kind === "constant" && mentionsQuit(node.value));
  forEachChild(node, (child) => (found ||= knowsOfExits(child)));
  return found;
}

function mentionsQuit(value: Value): boolean {
  return (listToArray(value) ?? [value]).includes(intern("quit"));
}

function exitsIn(node: Node): Call[] {
  const origin = node.kind === "call" ? libraryOrigin(node.callee) : undefined;
  // A stage is a process of its own, with none of the script's handlers.
  if (origin?.name === "%stage" || origin?.name === "fork") return [];
  const found = origin?.module === "guile program" && /^(exit|quit)$/.test(origin.name) ? [node as Call] : [];
  forEachChild(node, (child) => found.push(...exitsIn(child)));
  return found;
}

/** For the bare words of a command, such as `--output=,out`, whose comma is only text. */
export function checkCommas(words: readonly PlacedWord[], { isVariable }: Knowledge, report: Report): void {
  for (const { text, position } of words) {
    // After a letter a comma is usual, as in `ro,dev`, unless that letter is a whole option.
    const [, before, name, after] = /^(-[A-Za-z]|[^,]*[=/:@]),([^,/:@.=]+)(.*)$/.exec(text) ?? [];
    if (name === undefined || !isVariable(name)) continue;
    report("warning", position, `the comma in ${text} is only text`, `write #"${before}\${${name}}${after}"`);
  }
}
