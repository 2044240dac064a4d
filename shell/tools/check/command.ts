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

/**
 * Checks the files and returns the exit status. Each is checked in a fork, since a file may change modules and the
 * reader.
 */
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

/**
 * Checks one file, and must be called in a fork. In a file of command lines, the Scheme parts are checked as a
 * script.
 */
export function checkFile(file: string, onExpanded?: (expansion: Expansion) => void): Finding[] {
  programArguments.set(list(new Str(file)));
  currentInputPort.set(openInputString(""));
  for (const port of [currentOutputPort, currentErrorPort, currentWarningPort]) port.set(openOutputString());
  // If the file cannot be read, expanding it will report the reason.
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
  // Errors in other files are reported, since they would stop this file. Forms there that were only left unchecked
  // are not.
  const failed = all.filter(
    ({ failure, position, lacks }) =>
      failure !== undefined && (position?.file === file || lacks === undefined),
  );
  // After a failed import, a form may fail only because it uses a macro from that module, so it is not reported.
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
