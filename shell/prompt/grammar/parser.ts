/**
 * The grammar of command lines. It follows all of sh's far enough to find where a command ends, but gives a tree
 * only for lists of pipelines of simple commands. Anything else is `foreign`: /bin/sh is to have the whole text.
 */
import { Cursor, type Lines, Stop } from "./cursor.ts";
import { asAssignment, bare, bareText } from "./tree.ts";
import type { Assignment, Item, List, Pipeline, Redirect, SimpleCommand, Word } from "./tree.ts";
import { readWord, type WordContext } from "./words.ts";

export interface Names {
  alias(name: string): string | undefined;
  /** Whether `,name` stands for a Scheme value. */
  isBound(name: string): boolean;
}

export interface Parsed {
  /** The lines that were taken. */
  readonly text: string;
  /** `undefined` if the text is foreign, which includes text that is wrong or incomplete. */
  readonly list: List | undefined;
  readonly incomplete: boolean;
  /** If all of it is one command that ends with `&`, the text before that. */
  readonly background: string | undefined;
  /** Whether sh would be left with something that later lines may count on: a trap, or a job to wait for. */
  readonly outlastsItself: boolean;
  readonly usesScheme: boolean;
  /** The text of each sh function that it defines outside any other construct. */
  readonly functions: ReadonlyMap<string, string>;
}

/** The commands that only sh has. */
export const SH_BUILTINS = "break command continue getopts hash local read readonly return times trap".split(
  " ",
);

/** Some shells that serve as /bin/sh have these. */
const OTHER_KEYWORDS = ["[[", "function", "select"];
/** One of these can be a command's name if a backslash and a newline hid it from the tests for keywords. */
const KEYWORDS = "! { } case do done elif else esac fi for if in then until while".split(" ");
const DEEPEST = 100;
const BARE_WORD = /[^ \t\n;&|<>()'"`\\$]+(?![^ \t\n;&|<>()])/y;
const CLOSING = /(?:then|elif|else|fi|do|done|esac|\})(?![^ \t\n;&|<>()])|\)|;;/y;
const FUNCTION_HEAD = /[A-Za-z_]\w*[ \t]*\([ \t]*\)/y;
const REDIRECTION = /&>>?|\d?(?![<>]\()(?:<<<|<<-?|<[&>]?|>[>&|]?)/y;
const ERRORS_AS_OUTPUT: Redirect = { fd: 2, operator: ">&", target: [bare("1")] };

/** Parses one line, and as many more as it takes to end what that starts. */
export function parseCommandLine(lines: Lines, names: Names): Parsed {
  const parser = new Parser(new Cursor(lines), names);
  let list: List | undefined;
  let incomplete = false;
  try {
    list = parser.line();
  } catch (thrown) {
    if (!(thrown instanceof Stop)) throw thrown;
    incomplete = thrown.incomplete;
    parser.functions.clear();
  }
  const { cursor, foreign, usesScheme, functions } = parser;
  const { text } = cursor;
  const background =
    list?.length === 1 && list[0].background && !text.includes("<<") ? list[0].text : undefined;
  const outlastsItself = foreign && parser.outlastsItself && list !== undefined && background === undefined;
  return {
    text,
    list: foreign ? undefined : list,
    incomplete,
    background,
    outlastsItself,
    usesScheme,
    functions,
  };
}

function withErrorsAsOutput(command: SimpleCommand): SimpleCommand {
  return { ...command, redirections: [...command.redirections, ERRORS_AS_OUTPUT] };
}

class Parser implements WordContext {
  foreign = false;
  usesScheme = false;
  outlastsItself = false;
  readonly functions = new Map<string, string>();
  private depth = 0;

  constructor(
    readonly cursor: Cursor,
    private readonly names: Names,
  ) {}

  isBound(name: string): boolean {
    return this.names.isBound(name);
  }

  nested<T>(parse: () => T): T {
    if (++this.depth > DEEPEST) throw new Stop(false);
    const result = parse();
    this.depth--;
    return result;
  }

  line(): List {
    const { cursor } = this;
    const items: Item[] = [];
    for (;;) {
      cursor.skipBlanks();
      if (cursor.peek() === "") break;
      if (!cursor.takeNewline()) items.push(this.item());
      // An alias may hold several lines.
      else if (cursor.atLineEnd) break;
    }
    if (cursor.hereDocuments.length > 0) throw new Stop(true);
    return items;
  }

  parenthesized(): List {
    const list = this.body();
    this.expect(")");
    return list;
  }

  /** The commands up to a closing word or bracket. */
  private body(): List {
    return this.nested(() => {
      const items: Item[] = [];
      for (this.skipLines(); !this.cursor.look(CLOSING); this.skipLines()) items.push(this.item());
      return items;
    });
  }

  private item(): Item {
    const { cursor } = this;
    const start = cursor.mark();
    const pipelines = [this.pipeline(undefined)];
    for (let operator; (operator = cursor.take(/&&|\|\|/y));) {
      this.skipLines();
      pipelines.push(this.pipeline(operator as "&&" | "||"));
    }
    const text = cursor.since(start);
    const separator = cursor.take(/&|;(?!;)/y);
    if (!separator && !cursor.look(CLOSING) && !"\n".includes(cursor.peek())) this.fail();
    this.outlastsItself ||= separator === "&";
    return { pipelines, background: separator === "&", text };
  }

  private pipeline(after: Pipeline["after"]): Pipeline {
    const { cursor } = this;
    const start = cursor.mark();
    const timed = cursor.take(/time[ \t]+(?=[^\s-])/y) !== undefined;
    const negated = this.takeKeyword("!");
    const commands = [this.command()];
    for (let pipe; (pipe = cursor.take(/\|(?!\|)&?/y));) {
      if (pipe === "|&") commands.push(withErrorsAsOutput(commands.pop()!));
      this.skipLines();
      commands.push(this.command());
    }
    return { after, negated, timed, commands, text: cursor.since(start) };
  }

  private command(): SimpleCommand {
    const { cursor } = this;
    const assignments: Assignment[] = [];
    const words: Word[] = [];
    const redirections: Redirect[] = [];
    cursor.skipBlanks();
    let aliasFollows = !cursor.look(FUNCTION_HEAD) && this.expandAliases();
    if (cursor.look(CLOSING) || ["!", "in"].includes(cursor.look(BARE_WORD) ?? "")) this.fail();
    if (this.skipCompound()) {
      this.foreign = true;
      do cursor.skipBlanks();
      while (this.redirection(redirections));
      return { assignments, words, redirections };
    }
    for (; ; cursor.skipBlanks()) {
      if (this.redirection(redirections)) continue;
      const prefixed = words.length === 0 && assignments.length + redirections.length > 0;
      if (prefixed || (aliasFollows && words.length === 1)) aliasFollows = this.expandAliases();
      const word = readWord(this);
      if (word === undefined) break;
      const assignment = words.length === 0 ? asAssignment(word) : undefined;
      if (assignment === undefined) words.push(word);
      else assignments.push(assignment);
    }
    if (assignments.length + words.length + redirections.length === 0) this.fail();
    const name = bareText(words[0] ?? []) ?? "";
    this.foreign ||= [SH_BUILTINS, KEYWORDS, OTHER_KEYWORDS].some((names) => names.includes(name));
    this.outlastsItself ||= name === "trap";
    return { assignments, words, redirections };
  }

  /** Gives whether the next word may be an alias too, as it may after a value that ends with a space. */
  private expandAliases(): boolean {
    let follows = false;
    for (let name; (name = this.cursor.look(BARE_WORD)); this.cursor.skipBlanks()) {
      const value = this.names.alias(name);
      if (value === undefined || !this.cursor.substitute(name, value)) break;
      follows ||= value.endsWith(" ");
    }
    return follows;
  }

  private redirection(into: Redirect[]): boolean {
    const token = this.cursor.take(REDIRECTION);
    if (token === undefined) return false;
    const operator = token.replace(/^[\d&]/, "");
    const fd = /^\d/.test(token) ? Number(token[0]) : operator[0] === "<" ? 0 : 1;
    const target = this.word();
    if (operator === "<<" || operator === "<<-") {
      const delimiter = target.map((part) => (part.kind === "text" ? part.text : "")).join("");
      this.cursor.hereDocuments.push({ delimiter, stripsTabs: operator === "<<-" });
    }
    const meant = operator === "<&" ? ">&" : operator === ">|" ? ">" : operator;
    if (meant === "<" || meant === ">" || meant === ">>" || meant === ">&" || meant === "<<<")
      into.push({ fd, operator: meant, target });
    else this.foreign = true;
    if (token[0] === "&") into.push(ERRORS_AS_OUTPUT);
    return true;
  }

  private skipCompound(): boolean {
    if (this.cursor.take(/\(/y)) this.parenthesized();
    else if (this.takeKeyword("{")) this.skipBodyTo("}");
    else if (this.takeKeyword("if")) this.skipIf();
    else if (this.takeKeyword("case")) this.skipCase();
    else if (this.takeKeyword("for")) this.skipFor();
    else if (this.takeKeyword("while") || this.takeKeyword("until")) this.skipBodyTo("do", "done");
    else if (this.cursor.look(FUNCTION_HEAD)) this.skipFunction();
    else return false;
    return true;
  }

  private skipBodyTo(...closings: string[]): void {
    for (const closing of closings) {
      this.body();
      this.expect(closing);
    }
  }

  private skipIf(): void {
    do {
      this.skipBodyTo("then");
      this.body();
    } while (this.takeKeyword("elif"));
    this.takeKeyword("else");
    this.skipBodyTo("fi");
  }

  private skipFor(): void {
    this.word();
    this.skipLines();
    if (this.takeKeyword("in")) while (readWord(this)) this.cursor.skipBlanks();
    this.cursor.take(/;/y);
    this.expect("do");
    this.skipBodyTo("done");
  }

  private skipCase(): void {
    const { cursor } = this;
    this.word();
    this.expect("in");
    for (this.skipLines(); !this.takeKeyword("esac"); this.skipLines()) {
      cursor.take(/\(/y);
      do {
        this.word();
        cursor.skipBlanks();
      } while (cursor.take(/\|/y));
      this.expect(")");
      this.body();
      if (!cursor.take(/;;/y)) return this.expect("esac");
    }
  }

  private skipFunction(): void {
    const start = this.cursor.mark();
    const name = this.cursor.take(FUNCTION_HEAD)!.replace(/\W+/, "");
    this.skipLines();
    this.nested(() => this.command());
    if (this.depth === 0) this.functions.set(name, this.cursor.since(start));
  }

  private word(): Word {
    this.cursor.skipBlanks();
    const word = this.cursor.look(REDIRECTION) ? undefined : readWord(this);
    if (word === undefined) this.fail();
    return word;
  }

  private takeKeyword(keyword: string): boolean {
    if (this.cursor.look(BARE_WORD) !== keyword) return false;
    this.cursor.take(BARE_WORD);
    this.cursor.skipBlanks();
    return true;
  }

  private expect(closing: string): void {
    this.skipLines();
    if (!(closing === ")" ? this.cursor.take(/\)/y) : this.takeKeyword(closing))) this.fail();
  }

  private skipLines(): void {
    do this.cursor.skipBlanks();
    while (this.cursor.takeNewline());
  }

  private fail(): never {
    throw new Stop(this.cursor.peek() === "");
  }
}
