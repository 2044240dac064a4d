/** What the editor knows about the prompt's two languages. */
import type { Completions, Language } from "../editor/language.ts";
import { attempt } from "../../runtime/exceptions/attempt.ts";
import { isComplete } from "../entries.ts";
import { completeCommaCommand, completeWord } from "./command-completion.ts";
import { highlight } from "./highlighting.ts";
import { schemeIndentation } from "./indentation.ts";
import { piecesOf } from "./pieces.ts";
import { completeScheme } from "./scheme-completion.ts";

export const promptLanguage: Language = {
  isComplete,
  highlight,

  indentation(text, lineStart) {
    const before = text.slice(0, lineStart);
    const piece = piecesOf(before).at(-1);
    return piece?.kind === "scheme" ? schemeIndentation(before, piece.start) : undefined;
  },

  complete(text, cursor) {
    // An error here, such as a bad %load-path, must not cost the user the entry.
    return attempt(
      () => completeEnd(text.slice(0, cursor)),
      () => undefined,
    );
  },
};

function completeEnd(text: string): Completions | undefined {
  if (text.trim() === "") return undefined;
  const piece = piecesOf(text).at(-1);
  if (piece?.kind === "word") return completeWord(text, piece);
  if (piece?.kind === "comma") return completeCommaCommand(text, piece.start + 1);
  return piece?.kind === "scheme" ? completeScheme(text, piece.start, piece.comma) : undefined;
}
