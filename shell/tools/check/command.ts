/** `limpet --check`. */
import { headOf } from "../../loader/signs.ts";
import { SourceFile } from "../../loader/source-file.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import type { Module } from "../../runtime/modules/module.ts";
import {
  currentErrorPort,
  currentInputPort,
  currentOutputPort,
  currentWarningPort,
} from "../../runtime/ports/current.ts";
import { openInputString, openOutputString } from "../../runtime/ports/string-ports.ts";
import { list } from "../../runtime/values/lists.ts";
import { Str } from "../../runtime/values/string.ts";
import { standardPorts } from "../../system/files/standard-ports.ts";
import { programArguments } from "../../system/program.ts";
import { checkReadable, UsageError } from "../../system/usage-error.ts";
import { checkCommandLines, hidesDefinitions } from "./command-lines.ts";
import { expandFile, type Expansion } from "./expansion.ts";
import { reportFailure } from "./failures.ts";
import { type Finding, findingsAsJson, formatFindings, inOrder, reportsTo } from "./findings.ts";
import { checkImports } from "./imports.ts";
import { checkForms } from "./variables.ts";
import { inFork } from "../in-fork.ts";
import { languageOf, piecesOf, schemeOnly } from "../mixed-files.ts";

const IMPORTERS = /^(use-modules|define-module|import|define-library|library)$/;

/** Gives the exit status. A file changes modules and the reader, so each has a process of its own. */
export function checkFiles(files: readonly string[], asJson: boolean): number {
  const all: Finding[] = [];
  let hasFailed = false;
  for (const file of files) {
    const findings = isReadable(file) ? inFork(() => checkFile(file)) : undefined;
    hasFailed ||= findings?.some(({ severity }) => severity === "error") ?? true;
    if (asJson) all.push(...inOrder(findings ?? []));
    else standardPorts[1].writeString(formatFindings(findings ?? []));
  }
  if (asJson) standardPorts[1].writeString(findingsAsJson(all));
  return Number(hasFailed);
}

function isReadable(file: string): boolean {
  try {
    checkReadable(file);
    return true;
  } catch (thrown) {
    if (!(thrown instanceof UsageError)) throw thrown;
    standardPorts[2].writeString(`limpet: ${thrown.message}\n`);
    return false;
  }
}

/** Call it in a process of its own. The Scheme in a file of command lines is checked as a file of its own would be. */
export function checkFile(file: string, onExpanded?: (expansion: Expansion) => void): Finding[] {
  programArguments.set(list(new Str(file)));
  currentInputPort.set(openInputString(""));
  for (const port of [currentOutputPort, currentErrorPort, currentWarningPort]) port.set(openOutputString());
  // If the text cannot be had, the expansion will say why.
  const text = attempt(
    () => SourceFile.open(file).text,
    () => undefined,
  );
  if (text === undefined) return findingsIn(file, false, onExpanded);
  const language = languageOf(file, text);
  const pieces = piecesOf(text, language);
  const { substitute } = SourceFile;
  SourceFile.substitute = (path) => (path === file ? schemeOnly(text, pieces) : substitute?.(path));
  const findings = findingsIn(file, pieces.some(hidesDefinitions), onExpanded);
  if (language === "scheme") return findings;
  // Scheme inside a shell function looks like a top-level form, but runs only when the function does.
  const others = findings.filter(({ kind }) => kind !== "use-before-definition");
  return [...others, ...checkCommandLines(file, text, pieces)];
}

function findingsIn(
  file: string,
  hasUnseenCode: boolean,
  onExpanded?: (expansion: Expansion) => void,
): Finding[] {
  const findings: Finding[] = [];
  const start = { file, line: 0, column: 0 };
  const reports = reportsTo(findings, start);
  const report = reports("syntax");
  const expansion = expandFile(file);
  onExpanded?.(expansion);
  const all = [...expansion.forms.values()];
  const own = all.filter(({ position }) => position?.file === file);
  // What is wrong in another file would stop this one, but what is merely not checked there is no news.
  const failed = all.filter(
    ({ failure, position, lacks }) =>
      failure !== undefined && (position?.file === file || lacks === undefined),
  );
  // A form after a failed import may use one of its macros, and is then no mistake of its own.
  const badImport = failed.find(({ form }) => IMPORTERS.test(headOf(form) ?? ""));
  for (const { failure, position, order, form, lacks } of failed) {
    if (lacks !== undefined)
      report("warning", position, `this form is not checked: expanding it would use ${lacks}`);
    else if (order <= (badImport?.order ?? order) || IMPORTERS.test(headOf(form) ?? ""))
      reportFailure(failure!, position, report);
  }
  if (expansion.failure !== undefined) reportFailure(expansion.failure, start, report);

  const isPartial = expansion.failure !== undefined || badImport !== undefined;
  const isUnsure = hasUnseenCode || all.some(({ lacks }) => lacks !== undefined);
  const certainty = (module: Module) =>
    isPartial ? "part" : isUnsure || expansion.opaque.has(module) ? "unsure" : "all";
  checkForms(own, expansion.written, certainty, reports);
  if (!isPartial && !own.some(({ module }) => expansion.opaque.has(module)))
    checkImports(own, all, reports("unused-module"));
  return findings;
}
