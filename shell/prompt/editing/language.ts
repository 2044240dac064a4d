/** What the editor knows about the prompt's two languages. */
import { completeCommaCommand, completeWord } from "./command-completion.ts";
import { expandEntry, expandWord } from "./expansions.ts";
import { highlight } from "./highlighting.ts";
import { schemeIndentation } from "./indentation.ts";
import { type Piece, piecesOf } from "./pieces.ts";
import { completeScheme } from "./scheme-completion.ts";
import type { Completions, Language, Wait } from "../editor/language.ts";
import { isComplete } from "../entries.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { Shell } from "../../sh/shell.ts";

export const promptLanguage = (shell: Shell): Language => ({
  isComplete: (text) => isComplete(shell, text),
  highlight: (text, cursor) => highlight(shell, text, cursor),

  indentation(text, lineStart) {
    const before = text.slice(0, lineStart);
    const piece = lastPiece(shell, before);
    return piece?.kind === "scheme" ? schemeIndentation(before, piece.start) : undefined;
  },

  expandWord: (entry) => expandWord(shell, entry),
  expandEntry: (entry) => expandEntry(shell, entry),

  complete(text, cursor, wait) {
    // An error here, such as a bad %load-path, must not cost the user the entry.
    return attempt(
      () => completeEnd(shell, text.slice(0, cursor), wait),
      () => undefined,
    );
  },
});

function completeEnd(shell: Shell, text: string, wait: Wait): Completions | undefined {
  if (text.trim() === "") return undefined;
  const piece = lastPiece(shell, text);
  if (piece?.kind === "word") return completeWord(shell, text, piece, wait);
  if (piece?.kind === "comma") return completeCommaCommand(text, piece.start + 1);
  return piece?.kind === "scheme" ? completeScheme(text, piece.start, piece.comma) : undefined;
}

/** The innermost piece that reaches the end of the text. */
function lastPiece(shell: Shell, text: string): Piece | undefined {
  return piecesOf(shell, text).findLast(({ end }) => end === text.length);
}
