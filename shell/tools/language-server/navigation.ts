/** Definitions and references. */
import type { Location, Range } from "vscode-languageserver-protocol";
import { headName, isList, itemAt } from "../token-tree.ts";
import { namesOf } from "./analysis.ts";
import { allDocuments, type Document, documentAt } from "./documents.ts";
import type { Binding, Names, Occurrence } from "./names.ts";

/** An occurrence of a name, by its offsets. */
export interface Mention {
  readonly document: Document;
  readonly start: number;
  readonly end: number;
  readonly name: string;
  readonly binding: Binding;
}

/** A macro may give a name that it makes up the position of another, and that is no mention. */
function mention(document: Document, names: Names, occurrence: Occurrence): Mention[] {
  const { name, id } = occurrence;
  const start = document.lines.offsetOf(occurrence);
  const end = start + name.length;
  const isWritten =
    document.text.startsWith(name, start) && /^[\s()[\]{}";]?$/.test(document.text.charAt(end));
  return isWritten ? [{ document, start, end, name, binding: names.bindings[id] }] : [];
}

export function mentionAt(document: Document, offset: number): Mention | undefined {
  const names = namesOf(document);
  const { line } = document.lines.positionOf(offset);
  return names.occurrences
    .flatMap((one) => (one.line === line ? mention(document, names, one) : []))
    .find(({ start, end }) => start <= offset && offset <= end);
}

export function mentionsIn(document: Document, { id }: Binding): Mention[] {
  const names = namesOf(document);
  return names.occurrences.flatMap((one) => (one.id === id ? mention(document, names, one) : []));
}

/** In the whole workspace. Only the files that have the name in their text are expanded. */
export function allMentions({ document, binding, name }: Mention): Mention[] {
  if (binding.kind === "local") return mentionsIn(document, binding);
  const home = binding.definition && documentAt(binding.definition.file!);
  const candidates = new Map(
    [...allDocuments(document), home ?? document, document].map((one) => [one.path, one]),
  );
  return [...candidates.values()]
    .filter(({ text }) => text.includes(binding.name) || text.includes(name))
    .flatMap((one) => mentionsIn(one, binding));
}

export function isDefinition({ document, start, binding: { definition } }: Mention): boolean {
  return definition?.file === document.path && document.lines.offsetOf(definition) === start;
}

export function rangeOf({ document, start, end }: Mention): Range {
  return document.range(start, end);
}

export function locationOf(one: Mention): Location {
  return { uri: one.document.uri, range: rangeOf(one) };
}

/** Of the name at `offset`, or of the module whose name is there. The library has no source to show. */
export function definitionAt(document: Document, offset: number): Location | null {
  const binding = mentionAt(document, offset)?.binding;
  const place = binding === undefined ? moduleAt(document, offset) : binding.definition;
  const home = place && documentAt(place.file!);
  if (home === undefined) return null;
  const start = home.lines.offsetOf(place!);
  const length = binding && home.text.startsWith(binding.name, start) ? binding.name.length : 0;
  return { uri: home.uri, range: home.range(start, start + length) };
}

function moduleAt(document: Document, offset: number): Binding["definition"] {
  const item = itemAt(document.tree, offset);
  const list = isList(item) ? item : item?.parent;
  const key = headName(list) && list!.items.map(({ text }) => text).join(" ");
  const { modules } = namesOf(document);
  return Object.hasOwn(modules, key) ? { file: modules[key], line: 0, column: 0 } : undefined;
}
