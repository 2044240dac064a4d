/** `limpet --format`. */
import type * as Diff from "diff";
import { decodeText, encodeText } from "../../../posix/text.ts";
import { call } from "../../runtime/control/machine.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { miscError } from "../../runtime/exceptions/errors.ts";
import { libraryValue } from "../../runtime/modules/registry.ts";
import { variadic, withSignature } from "../../runtime/values/procedures.ts";
import { Str } from "../../runtime/values/string.ts";
import type { Procedure } from "../../runtime/values/values.ts";
import { readWholeFile } from "../../system/files/opening.ts";
import { standardPorts } from "../../system/files/standard-ports.ts";
import { readToEnd, writeAll } from "../../system/files/transfers.ts";
import { reportFailure } from "../check/failures.ts";
import { type Finding, formatFindings, reportsTo } from "../check/findings.ts";
import { formatText } from "./formatting.ts";

const STANDARD_INPUT = "-";

/** Gives the exit status. A file that fails does not stop the others. */
export function formatFiles(files: readonly string[], onlyShows: boolean): number {
  let status = 0;
  for (const file of files.length > 0 ? files : [STANDARD_INPUT]) {
    const name = file === STANDARD_INPUT ? "<stdin>" : file;
    const succeeded = attempt(
      () => formatFile(file, name, onlyShows),
      (exception) => {
        const findings: Finding[] = [];
        reportFailure(exception, { file: name, line: 0, column: 0 }, reportsTo(findings)("syntax"));
        standardPorts[2].writeString(formatFindings(findings));
        return false;
      },
    );
    if (!succeeded) status = 1;
  }
  return status;
}

/** Gives false if it showed a difference. */
function formatFile(file: string, name: string, onlyShows: boolean): boolean {
  const isFilter = file === STANDARD_INPUT;
  const text = decodeText(isFilter ? readToEnd(0) : readWholeFile(file));
  if (text.includes("\0"))
    throw miscError("a file that has a null byte, as UTF-16 does, cannot be formatted", [], false);
  const result = formatText(text, name, file);
  if (onlyShows) {
    if (result !== text) writeAll(1, encodeText(difference(name, text, result)));
    return result === text;
  }
  if (isFilter) writeAll(1, encodeText(result));
  else if (result !== text) replaceContents(file, encodeText(result));
  return true;
}

function difference(name: string, before: string, after: string): string {
  const { createTwoFilesPatch, FILE_HEADERS_ONLY } = require("diff") as typeof Diff;
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(name, name, before, after, undefined, undefined, options);
}

function replaceContents(file: string, bytes: Uint8Array): void {
  const write: Procedure = (_depth, _count, port) =>
    call(libraryValue("ice-9 binary-ports", "put-bytevector"), port, bytes);
  const replace = libraryValue("limpet atomic-files", "call-with-atomic-output-file");
  call(replace, new Str(file), withSignature(write, variadic()));
}
