/** Reading `name=value`, `name[key]+=value` and `name=(a b [5]=c)`. */
import { ParseError } from "./source.ts";
import type { ArrayItem, ArrayLiteral, Assignment, Word } from "./tree.ts";
import type { WordReader } from "./words.ts";

/** Gives undefined, having taken nothing, if no assignment starts here. */
export function readAssignment(words: WordReader): Assignment | undefined {
  const { source } = words;
  const start = source.at;
  if (!source.sees(/[A-Za-z_]\w*(?:\+?=|\[|\\\n)/y)) return undefined;
  const token = source.open("assignment");
  let name = "";
  while (/\w/.test(source.look())) name += source.match(/\w+/y);
  const subscript = source.peek() === "[" ? readKey(words) : undefined;
  const appends = source.take("+=");
  if (!appends && !source.take("=")) return void source.backtrack(start);
  let value = source.look() === "(" ? readArrayLiteral(words) : words.word();
  if ("items" in value && words.atWord()) {
    // Text after the parenthesis makes the whole a string.
    const text = source.text.slice(source.text.indexOf("=(", start) + 1, source.at);
    const rest = words.word();
    value = { ...rest, parts: [{ kind: "text", text, quoted: true }, ...rest.parts] };
  }
  source.close(token);
  return {
    name,
    subscript,
    appends,
    value,
    start,
    end: source.at,
    text: source.text.slice(start, source.at),
  };
}

export function readArrayLiteral(words: WordReader): ArrayLiteral {
  const { source } = words;
  const start = source.at++;
  const items: ArrayItem[] = [];
  for (let char; (char = source.skipBlanks()) !== ")";) {
    if (char === "") source.failUnclosed(")", start);
    if (char === "\n") source.at++;
    else if (words.atWord()) items.push(readItem(words));
    else source.failUnexpected();
  }
  source.at++;
  return { items };
}

function readItem(words: WordReader): ArrayItem {
  const { source } = words;
  const start = source.at;
  const key = source.peek() === "[" ? readKey(words) : undefined;
  const appends = key !== undefined && source.take("+=");
  if (key !== undefined && (appends || source.take("=")))
    return { key, appends, value: words.word("argument") };
  source.backtrack(start);
  return { appends: false, value: words.word("argument") };
}

/** A bracket that is not closed on its line starts an ordinary word. */
function readKey(words: WordReader): Word | undefined {
  const { source } = words;
  const start = source.at;
  try {
    return source.sees(/[^\n]*?(?:\]\+?=|\\\n)/y) ? words.subscript() : undefined;
  } catch (thrown) {
    if (!(thrown instanceof ParseError && thrown.unfinished)) throw thrown;
    return void source.backtrack(start);
  }
}
