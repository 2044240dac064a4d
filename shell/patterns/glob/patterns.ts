/** The syntax of glob patterns: braces, and the wildcards of one component of a name. */
import { miscError } from "../../runtime/exceptions/errors.ts";
import { expandBraces } from "../braces.ts";
import { POSIX_CLASSES } from "../posix-classes.ts";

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

const STAR = Symbol();

/** One character as it is, a test of one character, or any run of them. */
type Element = string | ((char: string) => boolean) | typeof STAR;

function setTest(set: string): (char: string) => boolean {
  const negated = set[1] === "^" || set[1] === "!";
  const members = set.slice(negated ? 2 : 1, -1).matchAll(/\[:(\w+):\]|\\?(.)(?:-\\?(.))?/gsu);
  const tests = [...members].map(([, name, low, high = low]): ((char: string) => boolean) => {
    if (name === undefined) {
      return (char) =>
        char.codePointAt(0)! >= low.codePointAt(0)! && char.codePointAt(0)! <= high.codePointAt(0)!;
    }
    const named = POSIX_CLASSES.get(name);
    if (named === undefined) throw miscError("Unknown character class in pattern: ~S", [set]);
    return (char) => named.has(char.codePointAt(0)!);
  });
  return (char) => tests.some((test) => test(char)) !== negated;
}

function parse(component: string): Element[] {
  const tokens = component.matchAll(new RegExp(String.raw`\\(.)|${SET}|.`, "gsu"));
  return [...tokens].map(([token, escaped]) => {
    if (escaped !== undefined) return escaped;
    if (token === "*") return STAR;
    if (token === "?") return () => true;
    return token.length > 2 ? setTest(token) : token;
  });
}

/** After a mismatch only the latest star takes more, so no pattern needs exponential time. */
function matches(elements: readonly Element[], chars: readonly string[]): boolean {
  let next = 0;
  let star = -1;
  let resume = 0;
  for (let at = 0; at < chars.length;) {
    const element = elements.at(next);
    if (element === STAR) {
      star = next++;
      resume = at;
    } else if (typeof element === "function" ? element(chars[at]) : element === chars[at]) {
      next++;
      at++;
    } else if (star < 0) {
      return false;
    } else {
      next = star + 1;
      at = ++resume;
    }
  }
  while (elements[next] === STAR) next++;
  return next === elements.length;
}

/** The name that `component` spells if it has no wildcard, or else a test of names. With `dots`, a wildcard may match a leading dot. */
export function compileComponent(component: string, dots = false): string | ((name: string) => boolean) {
  const elements = parse(component);
  if (elements.every((element) => typeof element === "string")) return elements.join("");
  return (name) => (dots || name[0] !== "." || elements[0] === ".") && matches(elements, [...name]);
}
