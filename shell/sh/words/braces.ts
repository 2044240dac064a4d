/** Brace expansion of a word's parts. */
import { expandBraces, type Piece } from "../../patterns/braces.ts";
import { SchemeError } from "../../runtime/exceptions/errors.ts";
import { ShellError } from "../errors.ts";
import type { Part } from "../grammar/tree.ts";

export function hasBraces(parts: readonly Part[]): boolean {
  if (!parts.some((part) => part.kind === "text" && part.text.includes("{"))) return false;
  const text = parts.map((part) => (part.kind === "text" && !part.quoted ? part.text : " ")).join("");
  return /,|\.\./.test(text.slice(text.indexOf("{"), text.lastIndexOf("}") + 1));
}

/** A word that needs no more expansion is given as a string, since a range may make millions. */
export function expandWordBraces(parts: readonly Part[]): (string | Part[])[] {
  const pieces = parts.map((part) => (part.kind === "text" && !part.quoted ? part.text : part));
  try {
    return Array.from(expandBraces<Part>(pieces, "bash"), (word) =>
      word.length === 1 && typeof word[0] === "string" && !/[~*?[(]/.test(word[0]) ? word[0] : partsOf(word),
    );
  } catch (thrown) {
    throw thrown instanceof SchemeError ? new ShellError("braces expand to too many words") : thrown;
  }
}

function partsOf(pieces: readonly Piece<Part>[]): Part[] {
  const parts: Part[] = [];
  for (const piece of pieces) {
    if (typeof piece !== "string") {
      parts.push(piece);
      continue;
    }
    // Braces are expanded before names are read, so `$a{1,2}` is `$a1 $a2`.
    const last = parts.at(-1);
    const isOpenName = last?.kind === "parameter" && !last.braced && /^[A-Za-z_]/.test(last.name);
    const more = isOpenName ? /^\w*/.exec(piece)![0] : "";
    if (isOpenName) parts[parts.length - 1] = { ...last, name: last.name + more };
    if (more !== piece) parts.push({ kind: "text", text: piece.slice(more.length), quoted: false });
  }
  return parts;
}
