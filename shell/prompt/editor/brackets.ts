/** Showing which brackets of Scheme text belong together. */
import { tokens } from "../../reader/tokens.ts";
import type { Span } from "./language.ts";

const CLOSERS: Readonly<Record<string, string>> = { "(": ")", "[": "]", "{": "}" };

/** Marks the brackets that close nothing, and the pair that ends at the cursor or else has a bracket under it. */
export function bracketSpans(text: string, from: number, cursor: number | undefined): Span[] {
  const spans: Span[] = [];
  const open: number[] = [];
  let pair: number[] = [];
  for (const { kind, start, end } of tokens(text, from)) {
    if (kind === "open") open.push(end - 1);
    if (kind !== "close") continue;
    const opening = open.pop();
    if (opening === undefined || CLOSERS[text[opening]] !== text[start]) {
      spans.push({ start, end, style: "error" });
    } else if (end === cursor || (pair.length === 0 && (opening === cursor || start === cursor))) {
      pair = [opening, start];
    }
  }
  for (const start of pair) spans.push({ start, end: start + 1, style: "partner" });
  return spans;
}
