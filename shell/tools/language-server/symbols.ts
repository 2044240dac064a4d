/** The outline of a document, and the search for a definition by name. These go by the text alone. */
import type { DocumentSymbol, SymbolInformation } from "vscode-languageserver-protocol";
import { headName, isList, type Item } from "../token-tree.ts";
import { allDocuments, type Document } from "./documents.ts";

const KINDS = { module: 2, procedure: 12, variable: 13, record: 23, macro: 25 } as const;
const MODULES = /^(define-module|define-library|library)$/;
const DEFINITIONS = /^(define($|[-*])|defmacro)/;
/** The forms whose definitions belong to what is around them. */
const GROUPS = /^(begin|eval-when|cond-expand|else|)$/;

export function outlineOf(document: Document): DocumentSymbol[] {
  const { readable } = document;
  const symbolsIn = (forms: readonly Item[]): DocumentSymbol[] =>
    forms.flatMap((form) => {
      if (form.prefix !== "") return [];
      const head = headName(form);
      const target = form.items.at(1);
      if (target === undefined || !(MODULES.test(head) || DEFINITIONS.test(head)))
        return GROUPS.test(head) ? symbolsIn(form.items) : [];
      let name = target;
      while (!MODULES.test(head) && name.items.length > 0) [name] = name.items;
      return {
        name: readable.text.slice(name.token.start, name.end),
        kind: KINDS[kindOf(form)],
        range: readable.range(form.token.start, form.end),
        selectionRange: readable.range(name.token.start, name.end),
        children: symbolsIn(form.items.slice(2)),
      };
    });
  return symbolsIn(readable.tree);
}

function kindOf(form: Item): keyof typeof KINDS {
  const head = headName(form);
  if (MODULES.test(head)) return "module";
  if (/syntax|macro/.test(head)) return "macro";
  if (/record|class|condition|exception/.test(head)) return "record";
  const isProcedure =
    (isList(form.items[1]) && head !== "define-values") || /lambda/.test(headName(form.items[2]));
  return isProcedure ? "procedure" : "variable";
}

/** For an editor that takes no tree. */
export function flattened(
  uri: string,
  symbols: DocumentSymbol[],
  containerName?: string,
): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, location: { uri, range }, containerName },
    ...flattened(uri, children, name),
  ]);
}

export function symbolsMatching(query: string): SymbolInformation[] {
  const matches = (text: string) => text.toLowerCase().includes(query.toLowerCase());
  return allDocuments()
    .filter(({ text }) => matches(text))
    .flatMap((document) => flattened(document.uri, outlineOf(document)))
    .filter(({ name }) => matches(name));
}
