/** How the debugger shows frames, source and values. */
import { excerpt } from "../../diagnostics/excerpt.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { writeToString } from "../../runtime/printer/printer.ts";
import { formatPosition, type Position, sourceTexts } from "../../runtime/values/place.ts";
import type { Value } from "../../runtime/values/values.ts";
import { masked } from "../../runtime/printer/masking.ts";
import { visible } from "../../terminal/characters.ts";
import type { Frame } from "./frames.ts";

const ARGUMENT_WIDTH = 30;
const VALUE_WIDTH = 200;
/** How many lines `,list` shows on each side. */
const CONTEXT = 5;

/** What `write` prints, cut short. A record's printer may fail, and that must not end the script. */
export function brief(value: Value, width = VALUE_WIDTH): string {
  const text = attempt(
    () => masked(writeToString(value)),
    () => "#<unprintable>",
  );
  return text.length > width ? `${text.slice(0, width - 3)}...` : text;
}

export function frameLine({ site, activation: { procedure, args } }: Frame, index: number): string {
  const words = [procedure?.name ?? "lambda", ...args.map((one) => brief(one, ARGUMENT_WIDTH))];
  const what = procedure === undefined ? "at top level" : `in (${words.join(" ")})`;
  return `#${index} ${formatPosition(site.position)} ${what}`;
}

/** The frame, its source line, and a mark under the expression. */
export function frameLines(frame: Frame, index: number): string[] {
  const source = excerpt(frame.site.position);
  return [frameLine(frame, index), ...(source ? [source.line, source.indent + source.mark] : [])];
}

export function surroundingLines({ file = "", line }: Position): string[] {
  const first = Math.max(0, line - CONTEXT);
  const lines = (sourceTexts.get(file) ?? "").trimEnd().split("\n");
  return lines.slice(first, line + CONTEXT + 1).map((text, i) => {
    const number = String(first + i + 1).padStart(4);
    return `${first + i === line ? "=>" : "  "}${number} | ${text.split("\t").map(visible).join("\t")}`;
  });
}
