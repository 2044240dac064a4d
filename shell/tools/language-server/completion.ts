/** Completing names, keyword options and the names of modules. */
import type { CompletionItem, CompletionItemKind, CompletionList } from "vscode-languageserver-protocol";
import { openLists } from "../../reader/outline.ts";
import { libraryValue, publicKeys } from "../../runtime/modules/registry.ts";
import { listOf, text as asText } from "../../runtime/primitives/types.ts";
import { headName, isList, type Item, itemAt } from "../token-tree.ts";
import { analyze } from "./analysis.ts";
import { type Document, moduleFolders, sourceFiles } from "./documents.ts";
import { callsAround, helpOf, type HelpSource, markup, parametersOf } from "./help.ts";

const KINDS = { procedure: 3, library: 3, local: 6, variable: 6, module: 9, keyword: 10, macro: 14 } as const;

interface Candidate {
  readonly label: string;
  readonly kind: CompletionItemKind;
  /** For `resolveCompletion`. */
  readonly data?: HelpSource;
}

export function completionsAt(document: Document, offset: number): CompletionList {
  const { text } = document;
  const { last } = openLists(text.slice(0, offset));
  const isInText = last !== undefined && (last.unfinished || last.kind === "line-comment");
  const typed = /(?:[^\s()[\]{}"';`,@][^\s()[\]{}";]*)?$/.exec(
    text.slice(Math.max(0, offset - 200), offset),
  )![0];
  const start = offset - typed.length;
  const isInCode = !isInText || (last.expressions?.at(-1)?.[1] ?? -1) === offset || /^#:?$/.test(typed);
  const candidates = isInCode && document.language !== "sh" ? candidatesAt(document, start, typed) : [];
  const range = document.range(start, offset);
  const items = candidates
    .filter(({ label }) => label.startsWith(typed) || (typed.length > 1 && label.includes(typed)))
    .map((candidate, rank) => ({
      ...candidate,
      sortText: `${Number(!candidate.label.startsWith(typed))}${String(rank).padStart(5, "0")}`,
      textEdit: { range, newText: candidate.label },
    }));
  // A second letter brings in the names that have the text in their middle.
  return { isIncomplete: typed.length === 1, items };
}

export function resolveCompletion(item: CompletionItem): CompletionItem {
  if (item.data === undefined) return item;
  const help = helpOf(item.label, item.data as HelpSource);
  return { ...item, detail: help.headings[0], documentation: markup(item.label, help) };
}

function candidatesAt(document: Document, start: number, typed: string): Candidate[] {
  if (typed.startsWith("#")) return keywordsAt(document, start);
  // With nothing typed, a name must be put in for the expander to come to.
  const probed = typed
    ? document
    : document.withText(`${document.text.slice(0, start)}x ${document.text.slice(start)}`);
  const word = itemAt(probed.tree, start);
  const list = word?.parent;
  if (list !== undefined && !isList(list.items[0]) && namesModule(list)) {
    const before = list.items.slice(0, list.items.indexOf(word!)).map(({ text }) => `${text} `);
    return moduleParts(document, before.join(""));
  }
  const probe = document.lines.positionOf(start);
  const { visible, bindings } = analyze(probed.readable, { probe });
  return visible.map(([label, id]) => {
    const { kind, origin, definition, help } = bindings[id];
    return { label, kind: KINDS[origin?.macro ? "macro" : kind], data: { origin, definition, help } };
  });
}

/** Those in the headings of the call, and those that its documentation mentions. */
function keywordsAt(document: Document, start: number): Candidate[] {
  const [found] = callsAround(document, start);
  if (found === undefined) return [];
  const { headings, documentation = "" } = found.help;
  const declared = headings
    .flatMap(parametersOf)
    .flatMap(({ kind, name }) => (kind === "keyword" ? `#:${name}` : []));
  const mentioned = declared.length > 0 ? [] : (documentation.match(/#:[a-z][\w?!-]*/g) ?? []);
  return [...new Set([...declared, ...mentioned])].map((label) => ({ label, kind: KINDS.keyword }));
}

/** Whether `list` stands where an import has a module's name. */
function namesModule(list: Item): boolean {
  const { parent } = list;
  if (parent === undefined) return false;
  const index = parent.items.indexOf(list);
  const head = headName(parent);
  if (head === "use-modules" || head === "import" || parent.items[index - 1]?.text === "#:use-module")
    return true;
  if (/^@@?$/.test(head)) return index === 1;
  // As in ((srfi srfi-1) #:select ...) and (only (srfi srfi-1) ...).
  const isWrapped = index === 0 || (index === 1 && /^(only|except|prefix|rename)$/.test(head));
  return isWrapped && namesModule(parent);
}

/** The next part of each module's name that starts with `prefix`. */
function moduleParts(document: Document, prefix: string): Candidate[] {
  const folders = [...listOf(asText)(libraryValue("guile", "%load-path"), 1), ...moduleFolders(document)];
  const onDisk = folders.flatMap((folder) =>
    sourceFiles([folder]).map((path) =>
      path.slice(folder.length + 1, path.lastIndexOf(".")).replaceAll("/", " "),
    ),
  );
  const parts = [...publicKeys(), ...onDisk].flatMap((key) =>
    key.startsWith(prefix) ? key.slice(prefix.length).split(" ", 1) : [],
  );
  return [...new Set(parts)].map((label) => ({ label, kind: KINDS.module }));
}
