/** What the editor knows about the prompt's two languages. */
import type { Language } from "../../runtime/editor/language.ts";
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
    const before = text.slice(0, cursor);
    const piece = piecesOf(before).at(-1);
    if (piece?.kind === "word") return completeWord(before, piece);
    if (piece?.kind === "comma") return completeCommaCommand(before, piece.start + 1);
    return piece?.kind === "scheme" ? completeScheme(before, piece.start, piece.comma) : undefined;
  },
};
