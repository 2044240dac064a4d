/** Colours for an entry. Nothing is loaded or run to find them. */
import { withHome } from "./files.ts";
import { piecesOf, type Word } from "./pieces.ts";
import { bracketSpans } from "../editor/brackets.ts";
import type { Span } from "../editor/language.ts";
import { isFolder } from "../editor/names.ts";
import { promptState } from "../state.ts";
import { isCommand } from "../subshell-rule.ts";
import { type Token, tokens } from "../../reader/tokens.ts";
import { currentModule } from "../../runtime/modules/module.ts";
import { Macro } from "../../runtime/syntax/macro.ts";
import { intern } from "../../runtime/values/values.ts";
import { Shell } from "../../sh/shell.ts";
import type { Style } from "../../terminal/colours.ts";

const STYLES: Partial<Record<Token["kind"], Style>> = {
  string: "string",
  "here-string": "string",
  interpolation: "string",
  "line-comment": "comment",
  "block-comment": "comment",
  directive: "keyword",
  number: "constant",
  boolean: "constant",
  character: "constant",
  keyword: "constant",
  constant: "constant",
};

export function highlight(shell: Shell, text: string, cursor: number | undefined): Span[] {
  const spans: Span[] = [];
  const known = new Map<string, Style>();
  const styleOf = (name: string) => known.get(name) ?? known.set(name, commandStyle(shell, name)).get(name)!;
  for (const piece of piecesOf(shell, text)) {
    const { kind, start, end } = piece;
    if (kind === "scheme") addScheme(spans, text.slice(0, end), start, cursor);
    else if (kind === "word") addWord(spans, text, piece, styleOf);
    else spans.push({ start, end, style: kind === "comma" ? "keyword" : kind });
  }
  return spans;
}

function addWord(spans: Span[], text: string, word: Word, styleOf: (command: string) => Style): void {
  const { start, end, role, value, parts } = word;
  if (role === "keyword") spans.push({ start, end, style: "keyword" });
  else if (role === "assignment") spans.push({ start, end: text.indexOf("=", start), style: "variable" });
  else if (role === "command" && parts.length === 0 && start < end)
    spans.push({ start, end, style: styleOf(value) });
  for (const style of ["string", "variable"]) {
    for (const part of parts) if (part.style === style) spans.push(part);
  }
}

function commandStyle(shell: Shell, name: string): Style {
  if (
    isCommand(shell, withHome(name)) ||
    isFolder(withHome(name)) ||
    promptState.abbreviations.has(name) ||
    name.startsWith("%")
  )
    return "command";
  const isValue = isConstant(name) || currentModule().variable(intern(name.replace(/^,@?/, "")));
  return isValue ? "constant" : "error";
}

function isConstant(word: string): boolean {
  const [first] = tokens(word);
  return first?.end === word.length && STYLES[first.kind] === "constant";
}

function addScheme(spans: Span[], text: string, from: number, cursor: number | undefined): void {
  for (const { kind, start, end, expressions = [] } of tokens(text, from)) {
    let style = kind === "symbol" ? symbolStyle(text.slice(start, end)) : STYLES[kind];
    // A word that ends at the cursor may be on its way to being right.
    if (kind === "malformed") style = end === cursor ? "constant" : "error";
    if (style !== undefined) spans.push({ start, end, style });
    for (const [first, last] of expressions) {
      spans.push({ start: first, end: last, style: "plain" });
      addScheme(spans, text.slice(0, last), first, cursor);
    }
  }
  for (const span of bracketSpans(text, from, cursor)) spans.push(span);
}

function symbolStyle(name: string): Style {
  const variable = currentModule().variable(intern(name));
  return variable?.origin?.macro || variable?.value instanceof Macro ? "keyword" : "plain";
}
