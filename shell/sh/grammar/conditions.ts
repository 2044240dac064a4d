/** Reading the expression of `[[ ... ]]`. */
import type { Source } from "./source.ts";
import { bareText, type Condition, type Word } from "./tree.ts";
import type { WordReader } from "./words.ts";

export const UNARY_TEST = /^-[abcdefghknoprstuvwxzGLNORS]$/;
export const BINARY_TEST = /^(?:==?|!=|<|>|-(?:eq|ne|lt|le|gt|ge|nt|ot|ef))$/;

const CLOSING = /\]\](?![^ \t\n;&|<>()])/y;

/** The source is just after `[[`. Takes the `]]` too. */
export function readCondition(words: WordReader): Condition {
  const { source } = words;
  const condition = readChain(words, "||");
  const start = source.at;
  if (source.match(CLOSING) === undefined) source.failUnexpected();
  source.note("keyword", start);
  return condition;
}

function readChain(words: WordReader, kind: "||" | "&&"): Condition {
  const { source } = words;
  source.enter();
  let left = kind === "||" ? readChain(words, "&&") : readTerm(words);
  skipSpace(source);
  if (takeOperator(source, kind)) left = { kind, left, right: readChain(words, kind) };
  source.leave();
  return left;
}

function readTerm(words: WordReader): Condition {
  const { source } = words;
  skipSpace(source);
  if (takeOperator(source, "(")) {
    const operand = readChain(words, "||");
    return takeOperator(source, ")") ? { kind: "parenthesized", operand } : source.failUnexpected();
  }
  const left = readOperand(words, false, false);
  const first = bareText(left.parts) ?? "";
  if (first === "!") {
    source.enter();
    const operand = readTerm(words);
    source.leave();
    return { kind: "not", operand };
  }
  if (UNARY_TEST.test(first)) return { kind: "unary", operator: first, operand: readOperand(words) };
  source.skipBlanks();
  if (source.sees(CLOSING) || source.sees(/&&|\|\||\)/y))
    return { kind: "unary", operator: "-n", operand: left };
  const start = source.at;
  const operator = source.match(/[<>](?![<>&|(])|[^ \t\n;&|<>()]+/y) ?? "";
  if (operator !== "=~" && !BINARY_TEST.test(operator)) {
    source.at = start;
    if (source.sees(/\n?$/y) && source.peek(1) === "") source.at = source.text.length;
    source.failUnexpected();
  }
  source.note("operator", start);
  return { kind: "binary", operator, left, right: readOperand(words, operator === "=~") };
}

function readOperand(words: WordReader, isRegexp = false, patterns = true): Word {
  const { source } = words;
  const char = source.skipBlanks();
  const starts = words.atWord() || (isRegexp && (char === "(" || char === "|"));
  if (!starts || source.sees(CLOSING)) source.failUnexpected();
  return isRegexp ? words.regexp() : words.word("argument", patterns);
}

function takeOperator(source: Source, operator: string): boolean {
  const start = source.at;
  if (!source.take(operator)) return false;
  source.note("operator", start);
  return true;
}

function skipSpace(source: Source): void {
  while (source.skipBlanks() === "\n") source.at++;
}
