/** What the editor rewrites in place: abbreviations, and references to the previous entry. */
import type { Shell } from "../../sh/shell.ts";
import type { Entry } from "../editor/entry.ts";
import { wordsOfEntry } from "../editor/recall.ts";
import { sharedHistory } from "../history.ts";
import { promptState } from "../state.ts";
import { piecesOf } from "./pieces.ts";

/** Not `$!`, `\!`, `[!$x]` or `!$name`, which mean something else. */
const REFERENCE = /(?<![\\$[])!(?:!|[$*^](?![\w{(?#@]))/g;
const SUBSTITUTION = /^\^([^^\n]+)\^([^^\n]*)\^?(.*)$/;

/** For the word that a space is about to end. */
export function expandWord(shell: Shell, entry: Entry): void {
  if (entry.text[entry.cursor - 2] === "!") expandReferences(shell, entry, entry.cursor - 2, entry.cursor);
  else expandAbbreviation(shell, entry);
}

/** For Enter. Gives a note if the entry is not to run yet, because the user should see it first. */
export function expandEntry(shell: Shell, entry: Entry): { note: string } | undefined {
  const [, old, replacement, rest] = (shell.options.histexpand && SUBSTITUTION.exec(entry.text)) || [];
  if (old !== undefined) {
    const previous = previousEntry() ?? "";
    if (!previous.includes(old)) return { note: `the previous entry has no ${old}` };
    entry.replace(0, entry.text.length, previous.replace(old, () => replacement) + rest);
    return { note: "" };
  }
  if (expandReferences(shell, entry, 0, entry.text.length)) return { note: "" };
  if (!/^\S/.test(entry.text.slice(entry.cursor))) expandAbbreviation(shell, entry);
  return undefined;
}

function expandAbbreviation(shell: Shell, entry: Entry): void {
  const before = entry.text.slice(0, entry.cursor);
  for (const [name, expansion] of promptState.abbreviations) {
    if (!before.endsWith(name)) continue;
    const piece = piecesOf(shell, before).at(-1);
    if (piece?.kind === "word" && piece.role === "command" && piece.start === before.length - name.length)
      return entry.replace(piece.start, entry.cursor, expansion);
  }
}

/** Only in the unquoted parts of a command's words, so never in Scheme, a comment or a here-document. */
function expandReferences(shell: Shell, entry: Entry, from: number, to: number): boolean {
  const found = [...entry.text.matchAll(REFERENCE)].filter(({ index }) => index >= from && index < to);
  const previous = found.length > 0 && shell.options.histexpand ? previousEntry() : undefined;
  if (previous === undefined) return false;
  const [pieces, words] = [piecesOf(shell, entry.text), wordsOfEntry(previous)];
  const meanings: Record<string, string> = {
    "!!": previous,
    "!$": words.at(-1) ?? "",
    "!^": words[1] ?? "",
    "!*": words.slice(1).join(" "),
  };
  const references = found.filter(({ index }) => {
    const holds = ({ start, end }: { start: number; end: number }) => start <= index && index < end;
    const piece = pieces.findLast(holds);
    return piece?.kind === "word" && !piece.parts.some(holds);
  });
  for (const { index, 0: reference } of references.toReversed())
    entry.replace(index, index + 2, meanings[reference]);
  if (references.length > 0 && from === 0 && to > 2) entry.cursor = entry.text.length;
  return references.length > 0;
}

function previousEntry(): string | undefined {
  return sharedHistory()
    .entries()
    .findLast(({ foreign }) => !foreign)?.text;
}
