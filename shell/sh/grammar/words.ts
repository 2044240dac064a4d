/** Reading words: quotes, expansions and substitutions, in each of the contexts that treat them differently. */
import type { WordContext } from "./dialect.ts";
import { decodeEscapes } from "./escapes.ts";
import { type OperandReader, readBracedParameter } from "./parameters.ts";
import { readSchemeForm, readSchemeName } from "./scheme-text.ts";
import { endsWord, type Source, type TokenKind } from "./source.ts";
import type { Part, Word } from "./tree.ts";

/** Runs of characters that mean nothing special in any context. */
const ORDINARY = /[^ \t\n;&|<>()'"`\\$,[\]{}/:?]+/y;
const ORDINARY_IN_QUOTES = /[^"'`\\$}]+/y;

/** As the characters that a backslash quotes, which is so in double quotes inside `"${x:-...}"`. */
const EVERYTHING = "";

export class WordReader implements OperandReader {
  readonly source: Source;

  constructor(private readonly context: WordContext) {
    this.source = context.source;
  }

  /** Whether a word starts here. */
  atWord(): boolean {
    const char = this.source.look();
    return !endsWord(char) || ((char === "<" || char === ">") && this.source.peek(1) === "(");
  }

  /** Reads a word, which may be empty. With `patterns`, `@(a|b)` is part of it whatever the dialect says. */
  word(kind?: TokenKind, patterns = false): Word {
    const { source, context } = this;
    const start = source.at;
    const token = kind && source.open(kind);
    const name = source.peek() === "," ? readSchemeName(context) : undefined;
    const parts: Part[] = name ? [name] : [];
    for (;;) {
      const char = source.look();
      if (char === "(" && endsInPatternSign(parts) && (patterns || context.dialect.extendedPatterns())) {
        this.readGroup(parts);
      } else if (!endsWord(char)) {
        const form = char === "," ? readSchemeForm(context) : undefined;
        if (form === undefined) this.readUnquoted(parts);
        else parts.push(form);
      } else if (!this.readProcess(parts)) break;
    }
    source.close(token);
    return this.finish(parts, start);
  }

  /** The right side of `=~`, in which `|` and parentheses need no quotes. */
  regexp(): Word {
    const { source } = this;
    const start = source.at;
    const token = source.open("argument");
    const parts: Part[] = [];
    for (let char; (char = source.look()) === "(" || char === "|" || !endsWord(char);) {
      if (char === "(") this.readGroup(parts);
      else this.readUnquoted(parts);
    }
    source.close(token);
    return this.finish(parts, start);
  }

  /** With `anyEnds`, the `ends` may be ordinary characters. */
  operand(ends: string, anyEnds = false): Part[] {
    const parts: Part[] = [];
    const run = anyEnds ? /[^]/uy : ORDINARY;
    while (!ends.includes(this.source.look())) if (!this.readProcess(parts)) this.readUnquoted(parts, run);
    return parts;
  }

  quotedOperand(): Part[] {
    const { source } = this;
    const parts: Part[] = [];
    // Single quotes stay in the text, and yet they hide a closing brace.
    for (let char, hidden = false; (char = source.look()) !== "" && (hidden || char !== "}");) {
      if (char === "'" && !this.context.dialect.isPosix?.()) hidden = !hidden;
      if (char === '"' && hidden) source.at++;
      else if (char === '"') parts.push(this.readDoubleQuoted(EVERYTHING));
      else if (!hidden && source.sees(/\$['"]/y)) this.readDollar(parts, false);
      else this.readQuoted(parts, '$`"\\}');
    }
    return [{ kind: "double-quoted", parts }];
  }

  subscript(): Word {
    const { source } = this;
    const start = ++source.at;
    const parts: Part[] = [];
    for (let char, depth = 0; (char = source.look()) !== "]" || depth > 0;) {
      if (char === "") source.failUnclosed("]", start - 1);
      depth += char === "[" ? 1 : char === "]" ? -1 : 0;
      this.readUnquoted(parts);
    }
    const word = this.finish(parts, start);
    source.at++;
    return word;
  }

  /** Reads an expression up to the end of the text, or one of `ends` that is outside its parentheses. */
  arithmetic(ends: string): Word {
    const { source } = this;
    const start = source.at;
    const parts: Part[] = [];
    for (let char, parentheses = 0, brackets = 0, questions = 0; (char = source.look()) !== "";) {
      const inside = char === "]" ? brackets : char === ":" ? questions + parentheses : parentheses;
      if (ends.includes(char) && (inside <= 0 || char === "}")) break;
      parentheses += char === "(" ? 1 : char === ")" ? -1 : 0;
      brackets += char === "[" ? 1 : char === "]" ? -1 : 0;
      questions += char === "?" ? 1 : char === ":" ? -1 : 0;
      if (char === '"') parts.push(this.readDoubleQuoted());
      else if (source.sees(/\$['"]/y)) this.readDollar(parts, false);
      else if (char === "$" || char === "`" || char === "\\") this.readQuoted(parts, '$`"\\');
      else if (char === "'" && brackets > 0) addText(parts, `'${this.readSingleQuoted()}'`, true);
      else addText(parts, source.match(ORDINARY) ?? source.text[source.at++], true);
    }
    return this.finish(parts, start);
  }

  /** Reads `((...))`, unless the parentheses turn out not to close together, as in `((a); b)`. */
  doubleParentheses(): Word | undefined {
    const { source } = this;
    const start = source.at;
    if (source.notArithmetic.has(start) || !source.take("((")) return undefined;
    const expression = this.arithmetic(")");
    if (source.take("))")) return expression;
    if (source.look() === "") source.failUnclosed("))", start);
    source.notArithmetic.add(start);
    source.backtrack(start);
    return undefined;
  }

  /** Reads the rest of the text as the body of a here-document. */
  document(): Part[] {
    const parts: Part[] = [];
    while (this.source.look() !== "") this.readQuoted(parts, "$`\\");
    return parts;
  }

  private finish(parts: Part[], start: number): Word {
    const { text, at } = this.source;
    return { parts, start, end: at, text: text.slice(start, at) };
  }

  /** Reads from `(` to its match, with spaces and operators as plain text. */
  private readGroup(parts: Part[]): void {
    const { source } = this;
    const start = source.at;
    let depth = 0;
    do {
      const char = source.look();
      if (char === "") source.failUnclosed(")", start);
      depth += char === "(" ? 1 : char === ")" ? -1 : 0;
      this.readUnquoted(parts);
    } while (depth > 0);
  }

  private readProcess(parts: Part[]): boolean {
    const { source } = this;
    const direction = source.peek();
    if ((direction !== "<" && direction !== ">") || source.peek(1) !== "(") return false;
    const token = source.open("expansion");
    source.at += 2;
    parts.push({ kind: "process", direction, body: this.context.substitution(source.at - 2) });
    source.close(token);
    return true;
  }

  private readUnquoted(parts: Part[], run = ORDINARY): void {
    const { source } = this;
    switch (source.peek()) {
      case "'":
        return addText(parts, this.readSingleQuoted(), true);
      case '"':
        return void parts.push(this.readDoubleQuoted());
      case "\\":
        source.at++;
        return addText(parts, source.match(/[^]/uy) ?? "\\", true);
      case "$":
        return this.readDollar(parts, false);
      case "`":
        return void parts.push(this.readBackquoted("$`\\"));
      default:
        return addText(parts, source.match(run) ?? source.text[source.at++], false);
    }
  }

  /** A backslash quotes only the characters in `escapable`. */
  private readQuoted(parts: Part[], escapable: string): void {
    const { source } = this;
    const char = source.peek();
    if (char === "$") return this.readDollar(parts, true);
    if (char === "`")
      return void parts.push(this.readBackquoted(escapable === EVERYTHING ? '$`"\\' : escapable));
    if (char !== "\\")
      return addText(parts, source.match(ORDINARY_IN_QUOTES) ?? source.text[source.at++], true);
    const next = source.peek(1);
    source.at += 1 + next.length;
    addText(
      parts,
      next !== "" && (escapable === EVERYTHING || escapable.includes(next)) ? next : `\\${next}`,
      true,
    );
  }

  private readSingleQuoted(body = /[^']+/y, tokenStart = this.source.at): string {
    const { source } = this;
    const token = source.open("string", tokenStart);
    const start = ++source.at;
    while (source.peek() !== "'") if (source.match(body) === undefined) source.failUnclosed("'", start - 1);
    source.at++;
    source.close(token);
    return source.text.slice(start, source.at - 1);
  }

  private readDoubleQuoted(escapable = '$`"\\'): Part {
    const { source } = this;
    const token = source.open("string");
    const start = source.at++;
    const parts: Part[] = [];
    for (let char; (char = source.look()) !== '"';) {
      if (char === "") source.failUnclosed('"', start);
      this.readQuoted(parts, escapable);
    }
    source.at++;
    source.close(token);
    return { kind: "double-quoted", parts };
  }

  private readBackquoted(escapable: string): Part {
    const { source } = this;
    const token = source.open("expansion");
    const start = source.at++;
    let text = "";
    while (source.look() !== "`") {
      const piece = source.match(/[^`\\]+|\\[^]/y) ?? source.failUnclosed("`", start);
      text += piece[0] === "\\" && escapable.includes(piece[1]) ? piece[1] : piece;
    }
    source.at++;
    source.close(token);
    return { kind: "backquoted", text, line: source.lineAt(start) };
  }

  private readDollar(parts: Part[], quoted: boolean): void {
    const { source } = this;
    const start = source.at++;
    const char = source.look();
    if (char === '"' && !quoted) return void parts.push(this.readDoubleQuoted());
    if (char === "'" && !quoted) {
      const { text } = decodeEscapes(this.readSingleQuoted(/[^'\\]+|\\[^]/y, start), "quote");
      return addText(parts, text.split("\0", 1)[0], true);
    }
    if (!/[\w@*#?$!({[-]/.test(char)) return addText(parts, "$", quoted);
    const token = source.open("expansion", start);
    source.enter();
    parts.push(this.readExpansion(start, quoted));
    source.leave();
    source.close(token);
  }

  private readExpansion(start: number, quoted: boolean): Part {
    const { source } = this;
    if (source.take("{")) return readBracedParameter(this, start, quoted);
    if (source.take("[")) {
      const expression = this.arithmetic("]").parts;
      return source.take("]") ? { kind: "arithmetic", expression } : source.failUnclosed("]", start);
    }
    if (source.peek() === "(") {
      const expression = this.doubleParentheses()?.parts;
      if (expression !== undefined) return { kind: "arithmetic", expression };
      source.at++;
      return { kind: "substitution", body: this.context.substitution(start) };
    }
    let name = source.match(/[A-Za-z_]\w*|[^]/y)!;
    while (source.peek() === "\\" && /^[A-Za-z_]/.test(name) && /\w/.test(source.look()))
      name += source.match(/\w+/y);
    return { kind: "parameter", name, braced: false };
  }
}

export function addText(parts: Part[], text: string, quoted: boolean): void {
  const last = parts.at(-1);
  if (last?.kind === "text" && last.quoted === quoted)
    parts[parts.length - 1] = { kind: "text", text: last.text + text, quoted };
  else parts.push({ kind: "text", text, quoted });
}

function endsInPatternSign(parts: readonly Part[]): boolean {
  const last = parts.at(-1);
  return last?.kind === "text" && !last.quoted && "?*+@!".includes(last.text.at(-1)!);
}
