/** The text being parsed, and the place reached in it. More lines are asked for only when they are needed. */
import type { Span } from "./tree.ts";

/** How deep commands, substitutions and parentheses may nest in one text. */
export const DEEPEST_NESTING = 400;

export class ParseError {
  constructor(
    readonly message: string,
    readonly offset: number,
    /** Both count from 1. */
    readonly line: number,
    readonly column: number,
    /** Whether the text only ended too soon, so that more lines could make it right. */
    readonly unfinished: boolean,
  ) {}
}

export type TokenKind =
  | "keyword"
  | "command"
  | "argument"
  | "assignment"
  | "operator"
  | "redirection"
  | "target"
  | "comment"
  | "string"
  | "expansion"
  | "scheme"
  | "document";

/** Tokens nest, as a string does in an argument. They are listed by their starts, an outer one first. */
export interface Token {
  kind: TokenKind;
  readonly start: number;
  /** Undefined if the text ended, or was wrong, inside the token. */
  end: number | undefined;
}

const METACHARACTERS = " \t\n;&|<>()";

/** The end of the text, "", counts too. */
export function endsWord(char: string): boolean {
  return METACHARACTERS.includes(char);
}

export class Source {
  at = 0;
  /** Set it to an array to have the tokens collected. */
  tokens: Token[] | undefined = undefined;
  /** Whether the text ended in a here-document or after a backslash. That is no error, but more could follow. */
  endedEarly = false;
  /** The places where `((` has turned out to be two parentheses. Trying each once keeps parsing linear. */
  readonly notArithmetic = new Set<number>();
  private depth = 0;
  private countedTo = 0;

  /** `more` gives the next line with its newline, or undefined at the end. `text` must end where a line does. */
  constructor(
    public text: string,
    private more?: () => string | undefined,
    private countedLine = 1,
  ) {}

  /** The character that is `ahead` places on, or "" at the end. */
  peek(ahead = 0): string {
    const at = this.at + ahead;
    while (at >= this.text.length) if (this.readLine() === undefined) return "";
    return this.text[at];
  }

  /** The next character, after passing over any backslash and newline that join two lines. */
  look(): string {
    for (;;) {
      const char = this.peek();
      if (char !== "\\" || this.peek(1) !== "\n") return char;
      this.at += 2;
      if (this.peek() === "") this.endedEarly = true;
    }
  }

  /** Passes over `expected` if it comes next. */
  take(expected: string): boolean {
    if (this.look() !== expected[0]) return false;
    const start = this.at++;
    for (let i = 1; i < expected.length; i++, this.at++) {
      if (this.look() === expected[i]) continue;
      this.at = start;
      return false;
    }
    return true;
  }

  /** Passes over what the sticky `pattern` matches within the current line, and gives it. */
  match(pattern: RegExp): string | undefined {
    this.peek();
    const start = (pattern.lastIndex = this.at);
    return pattern.test(this.text) ? this.text.slice(start, (this.at = pattern.lastIndex)) : undefined;
  }

  /** Whether the sticky `pattern` matches here. */
  sees(pattern: RegExp): boolean {
    this.peek();
    pattern.lastIndex = this.at;
    return pattern.test(this.text);
  }

  /** Passes over the rest of the line, and gives it with its newline. */
  takeLine(): string {
    this.peek();
    const start = this.at;
    this.at = this.text.indexOf("\n", start) + 1 || this.text.length;
    return this.text.slice(start, this.at);
  }

  /**
   * If all the text has been passed over, asks for the lines up to one that `mayBeLast`. Looking at a text after each
   * line is added would copy it each time.
   */
  readThrough(mayBeLast: (line: string) => boolean): void {
    if (this.at < this.text.length) return;
    for (let line; (line = this.readLine()) !== undefined && !mayBeLast(line););
  }

  /** Passes over spaces, tabs and a comment, and gives the next character. */
  skipBlanks(): string {
    let char;
    while ((char = this.look()) === " " || char === "\t") this.at++;
    if (char !== "#") return char;
    const token = this.open("comment");
    this.match(/[^\n]*/y);
    this.close(token);
    return this.peek();
  }

  /** Puts an alias's text in place of its name. Later offsets are those of the new text. */
  replace({ start, end }: Span, text: string): void {
    this.lineAt(start);
    this.countedLine -= text.split("\n").length - 1;
    this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.notArithmetic.clear();
    this.at = start;
  }

  /** Drops what has been parsed, so that a long stream of commands needs no more memory than a short one. */
  forgetParsed(): void {
    if (this.more === undefined) return;
    this.lineAt(this.at);
    this.text = this.text.slice(this.at);
    this.at = this.countedTo = 0;
    this.notArithmetic.clear();
  }

  /** Goes back to `offset`, to read the text from there in another way. */
  backtrack(offset: number): void {
    this.at = offset;
    while (this.tokens?.length && this.tokens.at(-1)!.start >= offset) this.tokens.pop();
  }

  lineAt(offset: number): number {
    const { text } = this;
    for (; this.countedTo < offset; this.countedTo++)
      if (text.charCodeAt(this.countedTo) === 10) this.countedLine++;
    while (this.countedTo > offset) if (text.charCodeAt(--this.countedTo) === 10) this.countedLine--;
    return this.countedLine;
  }

  open(kind: TokenKind, start = this.at): Token | undefined {
    if (this.tokens === undefined) return undefined;
    const token = { kind, start, end: undefined };
    this.tokens.push(token);
    return token;
  }

  close(token: Token | undefined): void {
    if (token !== undefined) token.end = this.at;
  }

  /** Notes a token that runs from `start` to here. */
  note(kind: TokenKind, start: number): void {
    this.close(this.open(kind, start));
  }

  /** Call it around whatever may nest. A parse that has failed is never taken up again, so it need not `leave`. */
  enter(): void {
    if (++this.depth > DEEPEST_NESTING) this.fail(`nested more than ${DEEPEST_NESTING} deep`);
  }

  leave(): void {
    this.depth--;
  }

  fail(message: string, offset = this.at, unfinished = false): never {
    const column = offset === 0 ? 1 : offset - this.text.lastIndexOf("\n", offset - 1);
    this.depth = 0;
    throw new ParseError(message, offset, this.lineAt(offset), column, unfinished);
  }

  /** For a text that ended before `closing` did, which was opened at `start`. */
  failUnclosed(closing: string, start: number): never {
    return this.fail(`unexpected end of file while looking for matching \`${closing}'`, start, true);
  }

  failUnexpected(): never {
    const start = this.at;
    if (this.look() === "") this.fail("unexpected end of file", start, true);
    const token = this.match(/;;&?|;&|&&|\|[|&]|[<>]+|[^ \t\n;&|<>()]+|[^]/y)!;
    return this.fail(`unexpected \`${token === "\n" ? "newline" : token}'`, start);
  }

  private readLine(): string | undefined {
    const line = this.more?.();
    if (line === undefined) this.more = undefined;
    else this.text += line;
    return line;
  }
}
