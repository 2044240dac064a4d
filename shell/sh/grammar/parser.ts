/** The parser: lists, pipelines, simple commands and functions. It throws a `ParseError`, and has no other effect. */
import { readAssignment } from "./assignments.ts";
import { readCompound, requireWord, startsCompound } from "./compound-commands.ts";
import { Lexer } from "./lexer.ts";
import { Source } from "./source.ts";
import { type Assignment, bareText, type Command, isName, type Redirection, type Word } from "./tree.ts";

/** The reserved words that end a list. */
const CLOSERS = new Set(["then", "else", "elif", "fi", "do", "done", "esac", "}", "in", "]]"]);

export const RESERVED_WORDS: readonly string[] =
  "if then else elif fi case esac for select while until do done in function time { } ! [[ ]] coproc".split(
    " ",
  );

/** The commands whose arguments may be assignments. Those of `eval` and `let` may only hold arrays. */
const DECLARING = new Set(["declare", "typeset", "local", "export", "readonly", "alias"]);

export class Parser extends Lexer {
  /**
   * Reads the commands of one line, with the lines that they go on over, and nothing beyond. A blank line is an
   * empty sequence. Gives undefined at the end of the text.
   */
  nextLine(): Command | undefined {
    const { source } = this;
    this.forgetAliases();
    if (source.skipBlanks() === "") return undefined;
    const start = source.at;
    const commands: Command[] = [];
    for (let separated = true; ;) {
      if (separated) this.expandAliases();
      if (this.takeNewline() || source.look() === "") break;
      if (!separated) source.failUnexpected();
      separated = this.item(commands);
    }
    this.readDocuments();
    return this.sequence(start, commands);
  }

  list(mayBeEmpty = false): Command {
    const { source } = this;
    const start = source.at;
    const commands: Command[] = [];
    do {
      do this.skipNewlines();
      while (!CLOSERS.has(this.peekBare()) && this.expandAliases());
      if (");".includes(source.look()) || CLOSERS.has(this.peekBare())) break;
    } while (this.item(commands) || this.takeNewline());
    if (commands.length === 0 && !mayBeEmpty) source.failUnexpected();
    return this.sequence(start, commands);
  }

  substitution(start: number): Command {
    const { source, documents } = this;
    this.documents = [];
    this.openSubstitutions++;
    source.enter();
    const body = this.list(true);
    if (source.look() === "") source.failUnclosed(")", start);
    this.expectOperator(")");
    source.leave();
    this.openSubstitutions--;
    this.documents = documents.concat(this.documents);
    return body;
  }

  command(): Command {
    const { source } = this;
    this.expandAliases();
    const start = source.at;
    const compound = readCompound(this);
    if (compound !== undefined) return compound;
    const keyword = this.peekBare();
    if (keyword === "function" && this.takeKeyword(keyword)) {
      const name = requireWord(this);
      source.skipBlanks();
      if (source.sees(/\([ \t]*\)/y)) this.takeEmptyParentheses();
      return this.definition(start, name);
    }
    if (keyword === "coproc" && this.takeKeyword(keyword)) return this.coprocess(start);
    if (CLOSERS.has(keyword) || (keyword === "!" && !this.startsPattern())) source.failUnexpected();
    return this.simpleCommand();
  }

  protected parserFor(source: Source): Parser {
    return new Parser(source, { ...this.dialect, isSchemeValue: undefined });
  }

  private sequence(start: number, commands: Command[]): Command {
    return commands.length === 1
      ? commands[0]
      : this.node(start, { kind: "sequence", commands }, commands[0]?.line);
  }

  /** Adds an and-or list to `commands`. Gives whether a `;` or `&` came after it. */
  private item(commands: Command[]): boolean {
    const body = this.andOr();
    const background = this.takeOperator("&");
    commands.push(background ? this.node(body.start, { kind: "background", body }, body.line) : body);
    return background || (!this.source.sees(/;[;&]/y) && this.takeOperator(";"));
  }

  private andOr(): Command {
    const first = this.pipeline();
    const commands = [first];
    const operators: ("&&" | "||")[] = [];
    for (let operator; (operator = (["&&", "||"] as const).find((one) => this.takeOperator(one)));) {
      this.skipNewlines();
      operators.push(operator);
      commands.push(this.pipeline());
    }
    if (operators.length === 0) return first;
    return this.node(first.start, { kind: "and-or", commands, operators }, first.line);
  }

  private pipeline(): Command {
    const { source } = this;
    this.expandAliases();
    const start = source.at;
    const line = source.lineAt(start);
    if (!this.startsPattern() && this.takeKeyword("!"))
      return this.node(start, { kind: "not", body: this.prefixed() }, line);
    if (this.takeKeyword("time")) {
      const portable = this.takeKeyword("-p");
      this.takeKeyword("--");
      return this.node(start, { kind: "time", portable, body: this.prefixed() }, line);
    }
    const stages = [this.command()];
    while (source.skipBlanks() === "|" && !source.sees(/\|(?:\\\n)*\|/y)) {
      if (this.takeOperator("|&")) stages.push(withErrorsToOutput(stages.pop()!));
      else this.takeOperator("|");
      this.skipNewlines();
      stages.push(this.command());
    }
    return stages.length === 1 ? stages[0] : this.node(start, { kind: "pipeline", stages }, line);
  }

  /** What follows `!` or `time`, which may be nothing. */
  private prefixed(): Command {
    const { source } = this;
    if (";\n".includes(source.skipBlanks())) return this.sequence(source.at, []);
    source.enter();
    const body = this.pipeline();
    source.leave();
    return body;
  }

  private startsPattern(): boolean {
    return this.source.sees(/!\(/y) && this.dialect.extendedPatterns();
  }

  private simpleCommand(): Command {
    const { source } = this;
    const start = source.at;
    const assignments: Assignment[] = [];
    const words: Word[] = [];
    const redirections: Redirection[] = [];
    let line: number | undefined;
    let end = start;
    for (; source.skipBlanks() !== ""; end = source.at, line ??= source.lineAt(end)) {
      if (words.length > 0) this.expandChainedAlias(end);
      else if (end > start) this.expandAliases();
      const redirection = this.redirection();
      const assignment = redirection || words.length > 0 ? undefined : readAssignment(this.words);
      if (redirection !== undefined) redirections.push(redirection);
      else if (assignment !== undefined) assignments.push(assignment);
      else if (!this.words.atWord()) break;
      else words.push(words.length === 0 ? this.words.word("command") : this.argument(words[0]));
    }
    if (end === start) source.failUnexpected();
    if (source.look() === "(" && words.length === 1 && assignments.length + redirections.length === 0) {
      this.takeEmptyParentheses();
      return this.definition(start, words[0]);
    }
    return { kind: "simple", assignments, words, redirections, start, end, line: line! };
  }

  private argument(first: Word): Word {
    const name = bareText(first.parts) ?? "";
    const declares = DECLARING.has(name);
    const takesArray = (name === "eval" || name === "let") && this.source.sees(/\w+\+?=\(/y);
    const assignment = declares || takesArray ? readAssignment(this.words) : undefined;
    if (assignment === undefined) return this.words.word("argument");
    const { start, end, text, value } = assignment;
    if (declares && "items" in value) return { parts: [], start, end, text, assignment };
    const parts =
      "items" in value
        ? this.parserFor(new Source(text)).words.operand("")
        : [...nameParts(assignment), ...value.parts];
    return { parts, start, end, text, assignment: declares ? assignment : undefined };
  }

  private takeEmptyParentheses(): void {
    this.expectOperator("(");
    this.expectOperator(")");
  }

  private definition(start: number, name: Word): Command {
    const line = this.source.lineAt(start);
    this.skipNewlines();
    const body = readCompound(this) ?? this.source.failUnexpected();
    return this.node(start, { kind: "function", name, body }, line);
  }

  /** The first word is a name only if a compound command follows it. */
  private coprocess(start: number): Command {
    const { source } = this;
    let name = "COPROC";
    if (!startsCompound(this) && isName(this.peekBare())) {
      const before = source.at;
      const { text } = this.words.word("argument");
      if (startsCompound(this)) name = text;
      else source.backtrack(before);
    }
    return this.node(start, { kind: "coproc", name, body: readCompound(this) ?? this.simpleCommand() });
  }
}

/** The parts of an assignment up to its `=`. */
function nameParts({ name, subscript, appends }: Assignment): Word["parts"] {
  const bare = (text: string) => ({ kind: "text", text, quoted: false }) as const;
  const sign = appends ? "+=" : "=";
  return subscript ? [bare(`${name}[`), ...subscript.parts, bare(`]${sign}`)] : [bare(name + sign)];
}

/** `a |& b` is short for `a 2>&1 | b`. */
function withErrorsToOutput(stage: Command): Command {
  const span = { start: stage.end, end: stage.end };
  const target: Word = { ...span, text: "1", parts: [{ kind: "text", text: "1", quoted: false }] };
  const redirection: Redirection = { ...span, operator: ">&", descriptor: 2, target };
  if (stage.kind === "simple" || stage.kind === "redirected")
    return { ...stage, redirections: [...stage.redirections, redirection] };
  const { start, end, line } = stage;
  return { kind: "redirected", body: stage, redirections: [redirection], start, end, line };
}
