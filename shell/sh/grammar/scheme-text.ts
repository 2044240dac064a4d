/** Finding where Scheme code in a command line ends. The reader makes sense of it when it runs. */
import { depthChange } from "../../reader/outline.ts";
import { tokens } from "../../reader/tokens.ts";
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
  // Each round takes the whole tokens that have arrived, and then asks for another line.
  for (let depth = 0; ;) {
    for (const token of tokens(source.text, source.at)) {
      if (token.unfinished) break;
      source.at = token.end;
      if ((depth += depthChange(token)) === 0) break;
    }
    if (depth === 0) break;
    if (source.peek(source.text.length - source.at) !== "") continue;
    source.at = source.text.length;
    source.failUnclosed(")", start);
  }
  source.close(whole);
  return source.text.slice(start, source.at);
}
