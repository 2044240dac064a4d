/** Finding where Scheme code in a command line ends. The reader makes sense of it when it runs. */
import type { WordContext } from "./dialect.ts";
import type { Source } from "./source.ts";
import type { SchemeValue } from "./tree.ts";

const WHOLE_WORD_NAME = /,@?[^\s;&|<>()'"`\\]+(?![^ \t\n;&|<>)])/y;

/** Reads `,name` or `,@name`, which must be a whole word. */
export function readSchemeName({ source, dialect }: WordContext): SchemeValue | undefined {
  const start = source.at;
  const word = dialect.isSchemeValue && source.match(WHOLE_WORD_NAME);
  if (word === undefined) return undefined;
  const splices = word[1] === "@";
  const code = word.slice(splices ? 2 : 1);
  if (code !== "" && (splices || dialect.isSchemeValue!(code))) {
    source.note("scheme", start);
    return { kind: "scheme", code, splices };
  }
  source.at = start;
  return undefined;
}

/** Reads `,(form)` or `,@(form)`. */
export function readSchemeForm({ source, dialect }: WordContext): SchemeValue | undefined {
  const start = source.at;
  const comma = dialect.isSchemeValue && source.match(/,@?(?=\()/y);
  if (comma === undefined) return undefined;
  return { kind: "scheme", code: readSchemeList(source, start), splices: comma === ",@" };
}

export function readSchemeList(source: Source, tokenStart = source.at): string {
  const start = source.at;
  const whole = source.open("scheme", tokenStart);
  let depth = 0;
  let inString = false;
  do {
    const token: string | undefined = source.match(inString ? /[^"\\]+|\\?[^]/y : /#\\[^]|;.*|[^]/y);
    if (token === undefined) source.failUnclosed(")", start);
    if (token === '"') inString = !inString;
    else if (!inString && token === "(") depth++;
    else if (!inString && token === ")") depth--;
  } while (depth > 0);
  source.close(whole);
  return source.text.slice(start, source.at);
}
