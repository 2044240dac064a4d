/** Colours for an entry. Nothing is loaded or run to find them. */
import type { Style } from "../../terminal/colours.ts";
import type { Span } from "../editor/language.ts";
import { isFolder } from "../editor/names.ts";
import { bracketSpans, tokens } from "../editor/scheme-text.ts";
import { currentModule } from "../../runtime/modules/module.ts";
import { Macro } from "../../runtime/syntax/macro.ts";
import { intern } from "../../runtime/values/values.ts";
import { commandMeanings } from "../builtins/names.ts";
import { withHome } from "./files.ts";
import { piecesOf, type Word } from "./pieces.ts";

const CONSTANT = /^(?:#|[+-]?\.?\d[\d./e]*$)/;

export function highlight(text: string, cursor: number | undefined): Span[] {
  const spans: Span[] = [];
  const commands = new Map<string, Style>();
  for (const piece of piecesOf(text)) {
    const { kind, start, end } = piece;
    if (kind === "scheme") addScheme(spans, text.slice(0, end), start, cursor);
    else if (kind === "word") addWord(spans, text, piece, commands);
    else spans.push({ start, end, style: kind === "comma" ? "keyword" : kind });
  }
  return spans;
}

function addWord(spans: Span[], text: string, word: Word, commands: Map<string, Style>): void {
  const { start, end, role, value, parts } = word;
  if (role === "keyword") spans.push({ start, end, style: "keyword" });
  else if (role === "assignment") spans.push({ start, end: text.indexOf("=", start), style: "variable" });
  else if (role === "command" && parts.length === 0 && start < end) {
    if (!commands.has(value)) commands.set(value, commandStyle(value));
    spans.push({ start, end, style: commands.get(value)! });
  }
  for (const style of ["string", "variable"]) {
    for (const part of parts) if (part.style === style) spans.push(part);
  }
}

function commandStyle(name: string): Style {
  if (commandMeanings(withHome(name)).length > 0 || isFolder(withHome(name))) return "command";
  const isValue = CONSTANT.test(name) || currentModule().variable(intern(name.replace(/^,@?/, "")));
  return isValue ? "constant" : "error";
}

function addScheme(spans: Span[], text: string, from: number, cursor: number | undefined): void {
  for (const { kind, start, end } of tokens(text, from)) {
    if (kind === "string" || kind === "comment") spans.push({ start, end, style: kind });
    else if (kind === "atom") spans.push({ start, end, style: atomStyle(text.slice(start, end)) });
  }
  for (const span of bracketSpans(text, from, cursor)) spans.push(span);
}

function atomStyle(name: string): Style {
  if (CONSTANT.test(name)) return "constant";
  const variable = currentModule().variable(intern(name));
  return variable?.origin?.macro || variable?.value instanceof Macro ? "keyword" : "plain";
}
