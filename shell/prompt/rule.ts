/** The input rule: whether a line is Scheme or a command line. The first line of an entry decides. */
import { ReadError, SourceReader } from "../reader/reader.ts";
import { SchemeError } from "../runtime/exceptions/errors.ts";

const SURELY_SCHEME = /^(?:[(;]|['`]['`,@]*\(|#[|;]|#!(?:r6rs|(?:no-)?fold-case|curly-infix))/;
/** Quotes that close, as in 'ls' or `pwd`, are the shell's. */
const SHELL_QUOTED = /^(['`])[^'`].*\1|^''(?:\s|$)/;

export function isScheme(line: string): boolean {
  const text = line.trim();
  if (SURELY_SCHEME.test(text)) return true;
  if (!/^['`#]/.test(text) || SHELL_QUOTED.test(text)) return false;
  try {
    return isOneDatum(text);
  } catch (thrown) {
    if (!(thrown instanceof SchemeError)) throw thrown;
    return thrown instanceof ReadError && thrown.incomplete && /^#\w*\(/.test(text);
  }
}

function isOneDatum(text: string): boolean {
  const reader = new SourceReader(text, undefined);
  return reader.read() !== undefined && reader.read() === undefined;
}
