/** Reading the commands that start with a reserved word or a parenthesis. */
import { readCondition } from "./conditions.ts";
import type { Lexer } from "./lexer.ts";
import { readSchemeList } from "./scheme-text.ts";
import type { CaseClause, Command, CommandBody, Redirection, Word } from "./tree.ts";

/** Each is called just after its reserved word. */
const READERS = new Map<string, (lexer: Lexer) => CommandBody>([
  ["{", (lexer) => ({ kind: "group", body: listUntil(lexer, "}") })],
  ["if", readIf],
  ["while", (lexer) => ({ kind: "while", test: listUntil(lexer, "do"), body: listUntil(lexer, "done") })],
  ["until", (lexer) => ({ kind: "until", test: listUntil(lexer, "do"), body: listUntil(lexer, "done") })],
  ["for", (lexer) => (lexer.takeOperator("((") ? readArithmeticFor(lexer) : readFor(lexer, "for"))],
  ["select", (lexer) => readFor(lexer, "select")],
  ["case", readCase],
  ["[[", (lexer) => ({ kind: "conditional", condition: readCondition(lexer.words) })],
]);

export function startsCompound(lexer: Lexer): boolean {
  return READERS.has(lexer.peekBare()) || lexer.source.look() === "(";
}

/** Reads one with its redirections, if one starts here. */
export function readCompound(lexer: Lexer): Command | undefined {
  const { source } = lexer;
  const keyword = lexer.peekBare();
  const read = READERS.get(keyword) ?? (source.look() === "(" ? readParenthesized : undefined);
  if (read === undefined) return undefined;
  const start = source.at;
  const line = source.lineAt(start);
  source.enter();
  if (keyword !== "") lexer.takeKeyword(keyword);
  const body = lexer.node(start, read(lexer), line);
  source.leave();
  const redirections: Redirection[] = [];
  for (let one; source.skipBlanks() !== "" && (one = lexer.redirection());) redirections.push(one);
  return redirections.length === 0
    ? body
    : lexer.node(start, { kind: "redirected", body, redirections }, line);
}

function listUntil(lexer: Lexer, keyword: string): Command {
  const list = lexer.list();
  lexer.expectKeyword(keyword);
  return list;
}

function readParenthesized(lexer: Lexer): CommandBody {
  const { source } = lexer;
  if (lexer.dialect.isSchemeValue && source.sees(/\(begin[\s(]/y))
    return { kind: "scheme", code: readSchemeList(source) };
  const token = source.sees(/\(\(/y) ? source.open("expansion") : undefined;
  const expression = lexer.words.doubleParentheses();
  source.close(token);
  if (expression !== undefined) return { kind: "arithmetic", expression };
  lexer.expectOperator("(");
  const body = lexer.list();
  lexer.expectOperator(")");
  return { kind: "subshell", body };
}

function readIf(lexer: Lexer): CommandBody {
  const clauses = [];
  do clauses.push({ test: listUntil(lexer, "then"), body: lexer.list() });
  while (lexer.takeKeyword("elif"));
  const otherwise = lexer.takeKeyword("else") ? lexer.list() : undefined;
  lexer.expectKeyword("fi");
  return { kind: "if", clauses, otherwise };
}

function readFor(lexer: Lexer, kind: "for" | "select"): CommandBody {
  const name = requireWord(lexer).text;
  let words: Word[] | undefined;
  if (!lexer.takeOperator(";")) {
    lexer.skipNewlines();
    if (lexer.takeKeyword("in")) {
      words = [];
      while (!lexer.takeOperator(";") && !lexer.takeNewline()) words.push(requireWord(lexer));
    }
  }
  return { kind, name, words, body: readLoopBody(lexer) };
}

function readArithmeticFor(lexer: Lexer): CommandBody {
  const [first, test, step] = [";", ";", "))"].map((ending) => {
    const expression = lexer.words.arithmetic(";)");
    lexer.expectOperator(ending);
    return expression;
  });
  lexer.takeOperator(";");
  return { kind: "arithmetic-for", first, test, step, body: readLoopBody(lexer) };
}

function readLoopBody(lexer: Lexer): Command {
  lexer.skipNewlines();
  if (lexer.takeKeyword("{")) return listUntil(lexer, "}");
  lexer.expectKeyword("do");
  return listUntil(lexer, "done");
}

function readCase(lexer: Lexer): CommandBody {
  const subject = requireWord(lexer);
  lexer.skipNewlines();
  lexer.expectKeyword("in");
  const clauses: CaseClause[] = [];
  for (lexer.skipNewlines(); !lexer.takeKeyword("esac"); lexer.skipNewlines()) {
    lexer.takeOperator("(");
    const patterns = [requireWord(lexer)];
    while (lexer.takeOperator("|")) patterns.push(requireWord(lexer));
    lexer.expectOperator(")");
    const body = lexer.list(true);
    const ending = ([";;&", ";;", ";&"] as const).find((one) => lexer.takeOperator(one));
    if (ending === undefined && lexer.peekBare() !== "esac") lexer.source.failUnexpected();
    clauses.push({ patterns, body, ending: ending ?? ";;" });
  }
  return { kind: "case", subject, clauses };
}

export function requireWord({ source, words }: Lexer): Word {
  source.skipBlanks();
  return words.atWord() ? words.word("argument") : source.failUnexpected();
}
