/** Calls whose arguments do not fit: their number, their keywords, or a format string. */
import { type Lambda, type Local, type Node, signatureOfLambda } from "../../compiler/core.ts";
import { FORMAT_DESTINATION, notProcedureHint, usageOf } from "../../diagnostics/hints.ts";
import { nearest } from "../../diagnostics/spelling.ts";
import { callForValues } from "../../runtime/control/machine.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { libraryValue } from "../../runtime/modules/registry.ts";
import { writeToString } from "../../runtime/printer/printer.ts";
import { isOpenEnded, type Signature, signatureOf } from "../../runtime/values/procedures.ts";
import { Str } from "../../runtime/values/string.ts";
import { Keyword, type Value, type Values } from "../../runtime/values/values.ts";
import { definitionOf, libraryOrigin } from "./definitions.ts";
import { causeOf } from "./failures.ts";
import type { Report, Reports } from "./findings.ts";

type Call = Node & { kind: "call" };

/** Checks one call. `procedures` has the local variables that are bound to a `lambda` and never assigned. */
export function checkCall(node: Call, procedures: ReadonlyMap<Local, Lambda>, reports: Reports): void {
  const report = reports("arity-mismatch");
  const { callee, args, position } = node;
  if (callee.kind === "constant" && typeof callee.value !== "function") {
    return report(
      "error",
      position,
      `${writeToString(callee.value)} is not a procedure`,
      notProcedureHint(callee.value, position),
    );
  }
  const origin = libraryOrigin(callee);
  if (origin?.module === "guile format" || origin?.name === "simple-format") {
    if (constantOf(args[0]) instanceof Str) return reports("format")("error", position, FORMAT_DESTINATION);
    checkFormat(node, reports("format"));
  }
  const signature = signatureFor(callee, procedures);
  if (signature === undefined) return;
  const name = callee.kind === "global" ? callee.name.name : (signature.name ?? "the procedure");
  const fitting = signature.clauses.filter((clause) => {
    const extra = args.length - clause.required.length;
    return extra >= 0 && (extra <= clause.optional.length || isOpenEnded(clause) || clause.allowOtherKeys);
  });
  if (fitting.length === 0) {
    return report(
      "error",
      position,
      `${name} cannot take ${counted(args.length)}`,
      `call it as ${usageOf(callee.kind === "global" ? { ...signature, name } : signature)}`,
    );
  }
  const [{ required, keywords, allowOtherKeys }] = fitting;
  if (fitting.length > 1 || keywords.length === 0 || allowOtherKeys) return;
  const others = args.slice(required.length).map(constantOf);
  // Check the keyword and value pairs from the first literal keyword, until a key is not a literal. The rest is
  // unknown.
  const first = others.findIndex((value) => value instanceof Keyword);
  if (others.slice(0, first).filter((value) => value === undefined).length > fitting[0].optional.length)
    return;
  for (let i = first, key; (key = others[i]) instanceof Keyword; i += 2) {
    const near = nearest(key.symbol.name, keywords);
    if (!keywords.includes(key.symbol.name))
      report(
        "error",
        position,
        `${name} has no keyword ${writeToString(key)}`,
        near && `did you mean #:${near}?`,
      );
  }
}

function constantOf(node: Node | undefined): Value | undefined {
  return node?.kind === "constant" ? node.value : undefined;
}

function counted(count: number): string {
  return `${count} argument${count === 1 ? "" : "s"}`;
}

function signatureFor(callee: Node, procedures: ReadonlyMap<Local, Lambda>): Signature | undefined {
  let source: Node | undefined = callee.kind === "local" ? procedures.get(callee.local) : callee;
  if (callee.kind === "global") {
    const definition = definitionOf(callee);
    if (definition === undefined) {
      const value =
        libraryOrigin(callee) &&
        !callee.module.announced.has(callee.name) &&
        callee.module.variable(callee.name)!.peek();
      return typeof value === "function" ? signatureOf(value) : undefined;
    }
    // Until its definition has run, the name may mean what was imported.
    source =
      definition.changes || (callee.module.imported(callee.name) && callee.module.local(callee.name))
        ? undefined
        : definition.value;
  }
  return source?.kind === "lambda" ? signatureOfLambda(source, false) : undefined;
}

function checkFormat({ args, position }: Call, report: Report): void {
  const template = constantOf(args[1]);
  if (!(template instanceof Str)) return;
  const given = args.length - 2;
  const hint = /%[-\d.]*[sdf]/.test(template.text.replaceAll("~%", ""))
    ? "write ~a where printf has %s"
    : undefined;
  attempt(
    () => {
      const counts = callForValues(libraryValue("guile format", "%format-argument-count"), [
        template,
      ]) as Values;
      const [least, most] = counts.items as [number, number | false];
      if (given < least)
        report("error", position, `the format string needs ${counted(least)}, and has ${given}`);
      else if (most !== false && given > most)
        report("warning", position, `the format string uses ${counted(most)}, and has ${given}`, hint);
    },
    (exception) => report("error", position, causeOf(exception)),
  );
}
