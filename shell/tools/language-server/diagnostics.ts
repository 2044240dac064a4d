/** The checker's findings, as the protocol has them. */
import type { Diagnostic, Range } from "vscode-languageserver-protocol";
import { formatPosition } from "../../runtime/values/place.ts";
import { type Finding, inOrder } from "../check/findings.ts";
import { isList, itemAt } from "../token-tree.ts";
import { analysisOf } from "./analysis.ts";
import { type Document, realPath } from "./documents.ts";

const SEVERITIES = { error: 1, warning: 2 } as const;
const UNNECESSARY = 1;

export function diagnosticsFor(document: Document): Diagnostic[] {
  return inOrder(analysisOf(document).findings).map((finding) => diagnostic(document, finding));
}

/** A mistake in a file that this one loads is shown on the first line, with its place. */
function diagnostic(document: Document, { kind, severity, position, message, hint }: Finding): Diagnostic {
  const isHere = position?.file !== undefined && realPath(position.file) === document.path;
  const place = position === undefined || isHere ? "" : `${formatPosition(position)}: `;
  return {
    range: rangeAt(document, isHere ? document.lines.offsetOf(position) : 0),
    severity: SEVERITIES[severity],
    code: kind,
    source: "limpet",
    message: `${place}${message}${hint ? ` (${hint})` : ""}`,
    tags: kind.startsWith("unused-") ? [UNNECESSARY] : undefined,
  };
}

/** The datum or word that starts at `start`, as far as it is on that line. */
function rangeAt(document: Document, start: number): Range {
  const [line] = /^[^\r\n]*/.exec(document.text.slice(start))!;
  const item = itemAt(document.tree, start);
  const isDatum = item !== undefined && (isList(item) ? item.token.start === start : start < item.end);
  const length = isDatum ? item.end - start : /^\S*/.exec(line)![0].length;
  return document.range(start, start + Math.min(length, line.length));
}
