/** Hover and signatures. */
import type {
  Hover,
  MarkupContent,
  SignatureHelp,
  SignatureInformation,
} from "vscode-languageserver-protocol";
import { type Help, libraryHelp } from "../library-help.ts";
import { headName, isList, type Item, itemAt, tokenTree } from "../token-tree.ts";
import { type Document, documentAt } from "./documents.ts";
import type { Binding } from "./names.ts";
import { mentionAt, rangeOf } from "./navigation.ts";

/** What the editor can show. */
export const display = { markdown: true, labelOffsets: true };

/** What it takes to find a binding's help. */
export type HelpSource = Pick<Binding, "origin" | "definition" | "help">;

/** A definition's own text is preferred, since it shows the defaults. With no docstring, the comment above it serves. */
export function helpOf(name: string, { origin, definition, help }: HelpSource): Help {
  if (origin !== undefined) return libraryHelp(name, origin);
  const home = documentAt(definition!.file!);
  const item = home && itemAt(home.tree, home.lines.offsetOf(definition!));
  const heading = item?.parent?.items[0] === item ? item?.parent : undefined;
  const form = (heading ?? item)?.parent;
  if (!home || !headName(form).startsWith("define") || form!.items[1] !== (heading ?? item))
    return help ?? { headings: [], documentation: undefined };
  const [, , docstring, body] = form!.items;
  const written =
    heading && home.text.slice(heading.token.start, heading.end).replace(/\s*(;.*)?\n\s*/g, " ");
  const own = heading && body && docstring.token.kind === "string" ? docstring.text.slice(1, -1) : undefined;
  return {
    headings: written ? [written] : (help?.headings ?? []),
    documentation: help?.documentation ?? own ?? commentAbove(home.text, form!.token.start),
  };
}

function commentAbove(text: string, offset: number): string | undefined {
  const lines = text.slice(0, offset).split(/\r?\n/).slice(0, -1);
  const comment = lines.slice(lines.findLastIndex((line) => !/^\s*;/.test(line)) + 1);
  return comment.map((line) => line.replace(/^\s*;+ ?/, "")).join("\n") || undefined;
}

export function markup(name: string, { headings, documentation }: Help): MarkupContent {
  const code = headings.length > 0 ? headings.join("\n") : name;
  if (!display.markdown) return { kind: "plaintext", value: `${code}\n\n${documentation ?? ""}`.trim() };
  // A docstring is plain text, in which names such as let* and <list> must not turn into markup.
  const prose = (documentation ?? "").replace(/[\\`*_<[]/g, "\\$&");
  return { kind: "markdown", value: `\`\`\`scheme\n${code}\n\`\`\`\n${prose}`.trim() };
}

export function hoverAt(document: Document, offset: number): Hover | null {
  const found = mentionAt(document, offset);
  return found
    ? { contents: markup(found.name, helpOf(found.name, found.binding)), range: rangeOf(found) }
    : null;
}

/** The lists around `offset` that start with a name which has headings, innermost first. */
export function* callsAround(document: Document, offset: number): Generator<{ call: Item; help: Help }> {
  for (let call = itemAt(document.tree, offset); call !== undefined; call = call.parent) {
    if (!isList(call) || offset <= call.token.start || headName(call) === "") continue;
    const found = mentionAt(document, call.items[0].token.start);
    const help = found && helpOf(found.name, found.binding);
    if (help?.headings.length) yield { call, help };
  }
}

export function signaturesAt(document: Document, offset: number): SignatureHelp | null {
  const [found] = callsAround(document, offset);
  if (found === undefined) return null;
  const before = found.call.items.slice(1).filter(({ end }) => end < offset);
  const signatures = found.help.headings.map((heading) => signature(heading, found.help, before));
  const fitting = signatures.findIndex(
    ({ parameters, activeParameter }) => activeParameter! < parameters!.length,
  );
  const activeSignature = Math.max(0, fitting);
  return { signatures, activeSignature, activeParameter: signatures[activeSignature].activeParameter };
}

export interface Parameter {
  readonly item: Item;
  readonly name: string;
  readonly kind: "positional" | "keyword" | "rest";
}

export function parametersOf(heading: string): Parameter[] {
  const items = tokenTree(heading)[0]?.items.slice(1) ?? [];
  let section: Parameter["kind"] = "positional";
  return items.flatMap((item, i) => {
    if (item.text === "#:key") section = "keyword";
    else if (item.text === "." || item.text === "#:rest") section = "rest";
    if (/^(#:|\.)/.test(item.text)) return [];
    return { item, name: headName(item) || item.text, kind: items[i + 1]?.text === "..." ? "rest" : section };
  });
}

/** `before` are the operands that come before the cursor. */
function signature(label: string, { documentation }: Help, before: readonly Item[]): SignatureInformation {
  const parameters = parametersOf(label);
  const keyed = parameters.findIndex(
    ({ name, kind }) => kind === "keyword" && before.at(-1)?.text === `#:${name}`,
  );
  const placed = parameters.findIndex(
    ({ kind }, i) => kind === "rest" || (kind === "positional" && i === before.length),
  );
  return {
    label,
    documentation,
    parameters: parameters.map(({ item: { token, end } }) => ({
      label: display.labelOffsets ? [token.start, end] : label.slice(token.start, end),
    })),
    activeParameter: keyed >= 0 ? keyed : placed >= 0 ? placed : parameters.length,
  };
}
