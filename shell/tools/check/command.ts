/** `limpet --check`. */
import { exitCode } from "../../../posix/processes.ts";
import { headOf } from "../../loader/signs.ts";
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
import { terminate } from "../../system/exit.ts";
import { standardPorts } from "../../system/files/standard-ports.ts";
import { hostStage } from "../../system/processes/stage.ts";
import { runJob } from "../../system/processes/start.ts";
import { programArguments } from "../../system/program.ts";
import { checkReadable, UsageError } from "../../system/usage-error.ts";
import { expandFile } from "./expansion.ts";
import { reportFailure } from "./failures.ts";
import { type Finding, formatFindings, reportsTo } from "./findings.ts";
import { checkImports } from "./imports.ts";
import { checkForms } from "./variables.ts";

const IMPORTERS = /^(use-modules|define-module|import|define-library|library)$/;

/** Gives the exit status. A file changes modules and the reader, so each has a process of its own. */
export function checkFiles(files: readonly string[]): number {
  let status = 0;
  for (const file of files) {
    const job = runJob({ form: hostStage(() => terminate({ code: checkFile(file) })) });
    if (exitCode(job.last.status!) !== 0) status = 1;
  }
  return status;
}

function checkFile(file: string): number {
  try {
    checkReadable(file);
  } catch (thrown) {
    if (!(thrown instanceof UsageError)) throw thrown;
    standardPorts[2].writeString(`limpet: ${thrown.message}\n`);
    return 1;
  }
  programArguments.set(list(new Str(file)));
  currentInputPort.set(openInputString(""));
  for (const port of [currentOutputPort, currentErrorPort, currentWarningPort]) port.set(openOutputString());
  const findings = findingsIn(file);
  standardPorts[1].writeString(formatFindings(findings));
  return Number(findings.some(({ severity }) => severity === "error"));
}

function findingsIn(file: string): Finding[] {
  const findings: Finding[] = [];
  const start = { file, line: 0, column: 0 };
  const reports = reportsTo(findings, start);
  const report = reports("syntax");
  const expansion = expandFile(file);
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
  const isUnsure = all.some(({ lacks }) => lacks !== undefined);
  const certainty = (module: Module) =>
    isPartial ? "part" : isUnsure || expansion.opaque.has(module) ? "unsure" : "all";
  checkForms(own, expansion.written, certainty, reports);
  if (!isPartial && !own.some(({ module }) => expansion.opaque.has(module)))
    checkImports(own, all, reports("unused-module"));
  return findings;
}
