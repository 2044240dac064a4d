/** Making unfinished Scheme readable, without moving any name, so that it can still be expanded. */
import { depthChange } from "../../reader/outline.ts";
import { isSkipped, type Token, tokens } from "../../reader/tokens.ts";

const MOST_REPAIRED_STRINGS = 20;

/** Every line keeps its number, and every token that is kept its column. */
export function repaired(text: string): string {
  return withListsClosed(withoutDanglingPrefixes(withTokensMended(text)));
}

function withTokensMended(text: string): string {
  for (let round = 0; round < MOST_REPAIRED_STRINGS; round++) {
    const all = [...tokens(text)];
    const last = all.at(-1);
    if (!last?.unfinished || last.kind === "line-comment") break;
    // One missing quote turns all the later strings inside out. The culprit is the first to run into another form.
    const culprit =
      all.find((one) => one.kind === "string" && text.slice(one.start, one.end).includes("\n(")) ?? last;
    const lineEnd = text.indexOf("\n", culprit.start);
    text = overwritten(text, culprit.start, lineEnd < 0 ? text.length : lineEnd, "0");
  }
  for (const { fault, start, end } of [...tokens(text)]) if (fault) text = overwritten(text, start, end, "0");
  return text;
}

function overwritten(text: string, start: number, end: number, filler: string): string {
  return (
    text.slice(0, start) + filler + text.slice(start + 1, end).replace(/[^\r\n\t]/g, " ") + text.slice(end)
  );
}

/** An editor that closes brackets as they are typed gives `(f #:)` and `(f ')` on the way to a name. */
function withoutDanglingPrefixes(text: string): string {
  let isAtListEnd = true;
  for (const token of [...tokens(text)].filter((one) => !isSkipped(one)).reverse()) {
    if (isAtListEnd && (token.kind === "prefix" || token.kind === "dot"))
      text = overwritten(text, token.start, token.end, "0");
    isAtListEnd = token.kind === "close";
  }
  return text;
}

/** If lists are left open, a bracket at the start of a line is taken to begin a top-level form, as editors take it. */
function withListsClosed(text: string): string {
  const code = [...tokens(text)].filter((token) => !isSkipped(token));
  const isUnbalanced = code.reduce((depth, token) => Math.max(0, depth + depthChange(token)), 0) > 0;
  const closers: string[] = [];
  let result = "";
  let previous: Token | undefined;
  const operand = () => (previous?.kind === "prefix" || previous?.kind === "dot" ? " _" : "");
  const closeAll = () => operand() + closers.splice(0).reverse().join("");
  for (const token of code) {
    let spelling = text.slice(token.start, token.end);
    if (isUnbalanced && token.kind === "open" && text[token.start - 1] === "\n") result += closeAll();
    if (token.kind === "open") closers.push(spelling === "[" ? "]" : spelling === "{" ? "}" : ")");
    else if (token.kind === "close") spelling = closers.pop() ?? " ";
    result += text.slice(previous?.end ?? 0, token.start) + spelling;
    previous = token;
  }
  return result + closeAll() + text.slice(previous?.end ?? 0);
}
