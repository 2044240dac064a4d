/** The level between characters and commands: reserved words, operators, aliases, and the ends of lines. */
import type { Dialect, WordContext } from "./dialect.ts";
import { readDocument, readRedirection } from "./redirections.ts";
import { endsWord, ParseError, Source } from "./source.ts";
import type { Command, CommandBody, Part, Redirection } from "./tree.ts";
import { WordReader } from "./words.ts";

/** How many aliases one command may expand. Each is expanded once at a time, but they can still multiply. */
const MOST_ALIASES = 10_000;

export abstract class Lexer implements WordContext {
  readonly words: WordReader;
  /** The here-documents that have been named on this line. */
  protected documents: Redirection[] = [];
  protected openSubstitutions = 0;
  /** The aliases whose text is being read, which are not expanded again, with where each text ends. */
  private expanding: { readonly name: string; end: number; readonly chains: boolean }[] = [];
  private aliasCount = 0;

  constructor(
    readonly source: Source,
    readonly dialect: Dialect,
  ) {
    this.words = new WordReader(this);
  }

  abstract substitution(start: number): Command;

  /** A parser of the same kind for another text. */
  protected abstract parserFor(source: Source): Lexer;

  /** Reads a list of commands, which ends at a reserved word or an operator that cannot start one. */
  abstract list(mayBeEmpty?: boolean): Command;

  abstract command(): Command;

  node(start: number, body: CommandBody, line = this.source.lineAt(start)): Command {
    return Object.assign(body, { start, end: this.source.at, line });
  }

  /** The next word if it has no quotes or expansions, and otherwise "". It is not taken. */
  peekBare(): string {
    const { source } = this;
    source.skipBlanks();
    const start = source.at;
    const word = this.readBare();
    source.at = start;
    return word;
  }

  takeKeyword(keyword: string): boolean {
    if (this.peekBare() !== keyword) return false;
    const start = this.source.at;
    this.readBare();
    this.source.note("keyword", start);
    return true;
  }

  expectKeyword(keyword: string): void {
    if (!this.takeKeyword(keyword)) this.source.failUnexpected();
  }

  takeOperator(operator: string): boolean {
    const { source } = this;
    source.skipBlanks();
    const start = source.at;
    if (!source.take(operator)) return false;
    source.note("operator", start);
    return true;
  }

  expectOperator(operator: string): void {
    if (!this.takeOperator(operator)) this.source.failUnexpected();
  }

  /** Takes a newline, and the here-documents that follow it. */
  takeNewline(): boolean {
    if (this.source.skipBlanks() !== "\n") return false;
    this.source.note("operator", this.source.at++);
    this.readDocuments();
    return true;
  }

  skipNewlines(): void {
    while (this.takeNewline());
  }

  redirection(): Redirection | undefined {
    const redirection = readRedirection(this.words);
    if (redirection?.document !== undefined) this.documents.push(redirection);
    return redirection;
  }

  /** Finds the expansions in a text that is like the body of a here-document. */
  partsOf(text: string, line: number): readonly Part[] {
    try {
      return this.parserFor(new Source(text, undefined, line)).words.document();
    } catch (thrown) {
      if (!(thrown instanceof ParseError)) throw thrown;
      return [{ kind: "malformed", message: thrown.message }];
    }
  }

  protected readDocuments(): void {
    for (const redirection of this.documents.splice(0))
      readDocument(this.source, redirection, this.openSubstitutions > 0, (text, line) =>
        this.partsOf(text, line),
      );
  }

  protected forgetAliases(): void {
    this.expanding = [];
    this.aliasCount = 0;
  }

  /** Replaces the next word for as long as it is an alias. Gives whether it was one. */
  protected expandAliases(): boolean {
    const { source } = this;
    for (let expanded = false; ; expanded = true) {
      const name = this.peekBare();
      const start = source.at;
      const text = name === "" ? undefined : this.dialect.alias(name);
      if (text === undefined || this.expanding.some((one) => one.name === name && start < one.end))
        return expanded;
      if (++this.aliasCount > MOST_ALIASES) source.fail(`more than ${MOST_ALIASES} aliases in one command`);
      this.readBare();
      this.expanding = this.expanding.filter(({ end }) => start < end);
      for (const outer of this.expanding) outer.end += text.length - (source.at - start);
      this.expanding.push({ name, end: start + text.length, chains: /[ \t]$/.test(text) });
      source.replace({ start, end: source.at }, text);
    }
  }

  /** An alias that ends in a blank makes the word after it a candidate too. `previousEnd` is the last word's end. */
  protected expandChainedAlias(previousEnd: number): void {
    const { at } = this.source;
    if (this.expanding.some(({ chains, end }) => chains && previousEnd < end && end <= at))
      this.expandAliases();
  }

  private readBare(): string {
    const { source } = this;
    let word = "";
    for (let char; !endsWord((char = source.look()));) {
      if ("'\"`\\$".includes(char)) return "";
      word += source.match(/[^ \t\n;&|<>()'"`\\$]+/y);
    }
    return word;
  }
}
