/** The syntax of glob patterns: braces, and the wildcards of one component of a name. */
import { miscError } from "../../runtime/exceptions/errors.ts";
import { expandBraces } from "../braces.ts";
import { type WildcardOptions, Wildcards } from "./wildcards.ts";

const MEMBER = String.raw`\[:\w+:\]|\\.|(?!\[:\w+:\])[^\]\\/]`;

/** A bracketed set. A closing bracket that comes first is a member, and a bracket that is never closed is plain. */
const SET = String.raw`\[(?:[!^]|(?![!^]))(?:\]|${MEMBER})(?:${MEMBER})*\]`;

/** The patterns without braces that `pattern` stands for, in order. */
export function* expandGlobBraces(pattern: string): Generator<string> {
  let depth = 0;
  const pieces = (pattern.match(new RegExp(String.raw`\\.|${SET}|[^\\[{},]+|.`, "gsu")) ?? []).map((text) => {
    if (text === "{") depth++;
    if (text === "}" && depth > 0) depth--;
    // Braces and commas are plain after a backslash and in a set.
    return text[0] === "\\" || text[0] === "[" ? { text } : text;
  });
  if (depth > 0) throw miscError("Unclosed brace in pattern: ~S", [pattern]);
  for (const expansion of expandBraces(pieces, "scsh"))
    yield expansion.map((piece) => (typeof piece === "string" ? piece : piece.text)).join("");
}

/**
 * Compiles one component of a path. Returns the literal name if it has no wildcard, and otherwise a predicate on
 * names. With `dots`, a wildcard may match a leading dot.
 */
export function compileComponent(
  component: string,
  dots = false,
  options?: WildcardOptions,
): string | ((name: string) => boolean) {
  const wildcards = new Wildcards(component, options);
  return wildcards.literal ?? ((name) => wildcards.matchesName(name, dots));
}
