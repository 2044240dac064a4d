/**
 * Macros and `eval-when` must run for a file to be expanded. Code can reach the world only through a top-level
 * variable, so each use of one is vetted as it happens: the library's must be listed here, and a file's own
 * definition is evaluated on demand under the same rule.
 */
import { run } from "../../compiler/compile.ts";
import { call, constant, type Node } from "../../compiler/core.ts";
import { mapChildren } from "../../compiler/walk.ts";
import { SchemeError, unboundVariable } from "../../runtime/exceptions/errors.ts";
import { variadic, withSignature } from "../../runtime/values/procedures.ts";
import { intern, isProcedure, type Procedure, UNSPECIFIED, type Value } from "../../runtime/values/values.ts";
import { type Definition, definitionOf, libraryOrigin } from "./definitions.ts";

const words = (text: string) => new Set(text.trim().split(/\s+/));

/** The parts of `(guile)` that only compute. */
const HARMLESS_PARTS = words(`
  alists arithmetic arrays bit-operations char-set-mapping char-sets chars combinators continuations definitions
  division equality exception-objects exceptions fluids format fractions hash-folding hash-tables inexact-numbers lists
  mapping membership object-properties pairs powers printing procedures promises records sorting source-properties
  string-case string-comparison string-mapping string-mutation string-ports string-search strings symbol-properties
  symbols syntax trees trigonometry vectors version regexps features options while`);

const HARMLESS_MODULES =
  /^(srfi srfi-(1|2|8|9|10|11|13|14|16|26|31|34|35|43|60|69|71)|ice-9 (match|regex|receive|optargs|control|exceptions|vlist|q|rdelim|pretty-print|hash-table)|rnrs (lists|syntax-case|bytevectors)|guile internal (arguments|escapes|guard|exception-types)|system syntax)( |$)/;

/** Other names of `(guile)`. Those that load a file only expand it, while the checker is at work. */
const HARMLESS_NAMES = words(`
  %define-module %use-modules %export %export! %re-export import-program! make-library install-r6rs! install-r7rs!
  %load-path %load-extensions %search-load-path load-from-path primitive-load primitive-load-path loader-beside
  current-module module-name module-defined? defined? cond-expand-provide
  read read-syntax read-char peek-char eof-object? read-hash-extend newline write-char port? close-port close-input-port
  current-input-port current-output-port current-error-port current-warning-port open-input-file call-with-input-file
  with-input-from-file file-exists? dirname basename in-vicinity canonicalize-path absolute-file-name? getcwd getenv
  file-name-separator-string command-line program-arguments %host-type *unspecified* unspecified? make-parameter`);

export const REFUSED = "refused-by-check";

const values = new Map<Definition, Value>();

/** Hears of each use of a file's own variable that holds no procedure. Code that was not run may have changed it. */
export const confinement: { onData?: (name: string) => void } = {};

export function confine(node: Node): Node {
  switch (node.kind) {
    case "global":
      return hostCall(() => valueOf(node), []);
    case "set-global":
      return hostCall((_depth, _count, value) => assign(node, value), [confine(node.value)]);
    case "define":
      return hostCall((_depth, _count, value) => define(node, value), [confine(node.value)]);
    default:
      return mapChildren(node, confine);
  }
}

type Global = Node & { kind: "global" | "set-global" | "define" };

function hostCall(procedure: Procedure, args: Node[]): Node {
  return call(constant(withSignature(procedure, variadic())), args);
}

function refusal({ name }: Global): SchemeError {
  return new SchemeError(REFUSED, [intern(name.name)]);
}

function valueOf(node: Global): Value {
  const definition = definitionOf(node);
  if (definition !== undefined) {
    if (!values.has(definition)) values.set(definition, run(confine(definition.value)));
    const value = values.get(definition)!;
    if (!isProcedure(value)) confinement.onData?.(node.name.name);
    return value;
  }
  const value = node.module.variable(node.name)?.peek();
  if (value === undefined) throw unboundVariable(node.name.name);
  // A script that assigns one of the library's variables takes away its origin.
  const { module = "guile", name = node.name.name } = libraryOrigin(node) ?? {};
  const part = module.startsWith("guile ") ? module.slice("guile ".length) : "";
  const isHarmless =
    HARMLESS_PARTS.has(part) ||
    HARMLESS_MODULES.test(module) ||
    (module.startsWith("guile") && HARMLESS_NAMES.has(name));
  if (!isHarmless) throw refusal(node);
  return value;
}

function assign(node: Global, value: Value): Value {
  const definition = definitionOf(node);
  if (definition !== undefined) values.set(definition, value);
  else if (node.name.name.startsWith("%load-")) node.module.link(node.name).assign(value);
  else throw refusal(node);
  return UNSPECIFIED;
}

function define(node: Global, value: Value): Value {
  values.set(definitionOf(node)!, value);
  return UNSPECIFIED;
}
