/** Reading one word: quotes, parameters, substitutions and Scheme values. */
import { type Cursor, Stop } from "./cursor.ts";
import { readEscaped } from "./escapes.ts";
import type { List, Part, Word } from "./tree.ts";

/** What reading a word needs of the parser around it. */
export interface WordContext {
  readonly cursor: Cursor;
  /** Set once the line has turned out to need /bin/sh. What is parsed from then on only finds its end. */
  foreign: boolean;
  usesScheme: boolean;
  isBound(name: string): boolean;
  /** Reads commands up to and including a closing parenthesis. */
  parenthesized(): List;
  nested<T>(parse: () => T): T;
}

const WORD_END = " \t\n;&|<>()";
const SCHEME_NAME = /,@?[^\s;&|<>()'"`\\]+(?![^ \t\n;&|<>)])/y;
const PARAMETER = /[A-Za-z_]\w*|[\d?$!#@*]|\{(?:[A-Za-z_]\w*|\d+|[?$!#@*])\}/y;

/** Gives `undefined` if no word starts here. */
export function readWord(context: WordContext): Word | undefined {
  const { cursor } = context;
  const name = cursor.look(SCHEME_NAME);
  if (name !== undefined && name !== ",@" && (name[1] === "@" || context.isBound(name.slice(1)))) {
    cursor.take(SCHEME_NAME);
    return [schemePart(context, name.replace(/^,@?/, ""), name[1] === "@")];
  }
  const arrow = cursor.take(/[<>]\(/y);
  if (arrow !== undefined)
    return [{ kind: "pipe", list: context.parenthesized(), fd: arrow === "<(" ? 1 : 0 }];
  const parts: Part[] = [];
  // The end of the input, "", is in every string.
  while (!WORD_END.includes(cursor.peek())) {
    const comma = cursor.take(/,@?(?=\()/y);
    if (comma !== undefined) parts.push(schemePart(context, readParentheses(cursor), comma === ",@"));
    else if (cursor.take(/'/y)) addText(parts, readSingleQuoted(cursor), true);
    else if (cursor.take(/\$'/y)) addText(parts, readEscaped(cursor), true);
    else if (cursor.take(/"/y)) readDoubleQuoted(context, parts);
    else if (cursor.takeContinuation()) continue;
    else if (cursor.take(/\\/y)) addText(parts, cursor.peek() === "" ? "\\" : cursor.next(), true);
    else if (!readExpansion(context, parts, false))
      addText(parts, cursor.take(/[^ \t\n;&|<>()'"`\\$,]+/y) ?? cursor.next(), false);
  }
  return parts.length > 0 ? parts : undefined;
}

function addText(parts: Part[], text: string, quoted: boolean): void {
  const last = parts.at(-1);
  if (last?.kind === "text" && last.quoted === quoted)
    parts[parts.length - 1] = { ...last, text: last.text + text };
  else parts.push({ kind: "text", text, quoted });
}

function schemePart(context: WordContext, code: string, splices: boolean): Part {
  context.usesScheme = true;
  return { kind: "scheme", code, splices };
}

function readSingleQuoted(cursor: Cursor): string {
  let text = "";
  while (!cursor.take(/'/y)) text += cursor.take(/[^']+/y) ?? cursor.next();
  return text;
}

function readDoubleQuoted(context: WordContext, parts: Part[]): void {
  const { cursor } = context;
  if (cursor.peek() === '"') addText(parts, "", true);
  while (!cursor.take(/"/y)) {
    if (cursor.takeContinuation() || readExpansion(context, parts, true)) continue;
    addText(parts, cursor.take(/\\[$`"\\]/y)?.[1] ?? cursor.take(/[^$`"\\]+/y) ?? cursor.next(), true);
  }
}

/** Reads what starts with `$` or a backquote, if that comes next. */
function readExpansion(context: WordContext, parts: Part[], quoted: boolean): boolean {
  const { cursor } = context;
  const opening = cursor.take(/[$`]/y);
  if (opening === undefined) return false;
  const name = opening === "$" ? cursor.take(PARAMETER) : undefined;
  if (name !== undefined) {
    parts.push({ kind: "parameter", name: name.replace(/[{}]/g, ""), quoted });
  } else if (opening === "$" && cursor.take(/\((?!\()/y)) {
    parts.push({ kind: "substitution", list: context.parenthesized(), quoted });
  } else {
    context.foreign ||=
      opening === "`" || cursor.look(quoted ? /[({-]|\\\n/y : /[({'"-]|\\\n/y) !== undefined;
    if (opening === "`") while (!cursor.take(/`/y)) skipCharacter(cursor);
    else if (cursor.take(/\{/y)) skipTo("}", context, quoted);
    else if (cursor.take(/\(/y)) skipTo(")", context, quoted);
    addText(parts, opening, quoted);
  }
  return true;
}

function skipCharacter(cursor: Cursor): void {
  if (cursor.next() === "\\") cursor.next();
}

/** Skips the inside of `${...}` or `$((...))`. */
function skipTo(closing: "}" | ")", context: WordContext, quoted: boolean): void {
  const { cursor } = context;
  context.nested(() => {
    while (cursor.peek() !== closing) {
      if (closing === ")" && cursor.take(/\(/y)) skipTo(")", context, quoted);
      else if (!quoted && cursor.take(/'/y)) readSingleQuoted(cursor);
      else if (cursor.take(/"/y)) readDoubleQuoted(context, []);
      else if (!readExpansion(context, [], quoted)) skipCharacter(cursor);
    }
    cursor.next();
  });
}

/** The text of a Scheme list. Only its extent is found here: the reader makes sense of it when it is used. */
function readParentheses(cursor: Cursor): string {
  let code = "";
  let depth = 0;
  let inString = false;
  do {
    const token: string | undefined = cursor.take(inString ? /[^"\\]+|\\?[^]/y : /#\\[^]|;.*|[^]/y);
    if (token === undefined) throw new Stop(true);
    code += token;
    if (token === '"') inString = !inString;
    else if (!inString && token === "(") depth++;
    else if (!inString && token === ")") depth--;
  } while (depth > 0);
  return code;
}
