/** Where the pieces of a word go as it is expanded: into one text, or into fields that are split and globbed. */
import { quoteWildcards } from "../../patterns/glob/wildcards.ts";
import type { Shell } from "../shell.ts";
import { textIn } from "../state/access.ts";
import { addMatches } from "./patterns.ts";

/** The items of `$@`, `${a[*]}` and their kin. */
export class List {
  constructor(
    readonly items: readonly string[],
    /** Whether double quotes join them into one field. */
    readonly star: boolean,
  ) {}
}

export interface Sink {
  /** How many lists have come that double quotes keep apart. */
  lists: number;
  /** Unquoted text of the script, which may be a pattern and is never split. */
  bare(text: string): void;
  /** Text that stays as it is. Even an empty one makes a field. */
  quoted(text: string): void;
  /** The result of an unquoted expansion. */
  expanded(text: string): void;
  list(list: List, quoted: boolean): void;
}

export type Emit = (sink: Sink) => void;

/** What a parameter or a substitution comes to. With `${x:-word}` it may be the word, which has quotes of its own. */
export type Expansion = string | List | Emit;

export function separators(shell: Shell): string {
  return textIn(shell, shell.ifs) ?? " \t\n";
}

export function joinList(shell: Shell, { items, star }: List): string {
  const [first = ""] = star ? separators(shell) : " ";
  return items.join(first);
}

export function flatten(shell: Shell, expansion: Expansion): string {
  if (typeof expansion === "string") return expansion;
  if (expansion instanceof List) return joinList(shell, expansion);
  const sink = new TextSink(shell, (text) => text);
  expansion(sink);
  return sink.text;
}

/** For a word that is not split. `escape` is applied to what is quoted, so that it stays text in a pattern. */
export class TextSink implements Sink {
  text = "";
  lists = 0;

  constructor(
    private readonly shell: Shell,
    private readonly escape: (text: string) => string,
  ) {}

  bare(text: string): void {
    this.text += text;
  }

  quoted(text: string): void {
    this.text += this.escape(text);
  }

  expanded(text: string): void {
    this.text += text;
  }

  list(list: List, quoted: boolean): void {
    const text = joinList(this.shell, list);
    this.text += quoted ? this.escape(text) : text;
  }
}

export function mayBePattern(text: string): boolean {
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    // * ? [ (
    if (code === 42 || code === 63 || code === 91 || code === 40) return true;
  }
  return false;
}

export class FieldSink implements Sink {
  lists = 0;
  private text = "";
  private started = false;
  /** Whether white space has just ended a field, so that a separator such as `:` after it makes no empty one. */
  private afterSpace = false;
  private wild = false;
  /** The start and the end of each quoted stretch of the text. */
  private quotes: number[] | undefined = undefined;

  constructor(
    private readonly shell: Shell,
    private readonly fields: string[],
  ) {}

  bare(text: string): void {
    this.wild ||= mayBePattern(text);
    this.add(text);
  }

  quoted(text: string): void {
    (this.quotes ??= []).push(this.text.length, this.text.length + text.length);
    this.add(text);
  }

  expanded(text: string): void {
    const ifs = separators(this.shell);
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      const width =
        ifs === " \t\n" ? Number(code === 32 || code === 10 || code === 9) : separatorAt(ifs, text, at);
      if (width === 0) continue;
      if (at > start) this.bare(text.slice(start, at));
      const isSpace = code === 32 || (code >= 9 && code <= 13);
      if (!isSpace && !this.started && !this.afterSpace) this.fields.push("");
      this.afterSpace = isSpace && (this.started || this.afterSpace);
      this.endField();
      start = at + width;
      at = start - 1;
    }
    if (start < text.length) this.bare(start === 0 ? text : text.slice(start));
  }

  list(list: List, quoted: boolean): void {
    const { items, star } = list;
    if (quoted && star) return this.quoted(joinList(this.shell, list));
    const [separator] = quoted ? "" : separators(this.shell);
    if (quoted) this.lists++;
    for (let i = 0; i < items.length; i++) {
      if (i > 0 && separator !== undefined) this.expanded(separator);
      else if (i > 0) this.endField();
      if (quoted) this.quoted(items[i]);
      else this.expanded(items[i]);
    }
  }

  endField(): void {
    if (!this.started) return;
    if (this.wild && !this.shell.options.noglob)
      addMatches(this.shell, this.pattern(), this.text, this.fields);
    else this.fields.push(this.text);
    this.text = "";
    this.started = this.wild = false;
    this.quotes = undefined;
  }

  private add(text: string): void {
    this.text += text;
    this.started = true;
    this.afterSpace = false;
  }

  private pattern(): string {
    const { text, quotes = [] } = this;
    let pattern = "";
    for (let i = 0; i < quotes.length; i += 2)
      pattern +=
        text.slice(quotes[i - 1] ?? 0, quotes[i]) + quoteWildcards(text.slice(quotes[i], quotes[i + 1]));
    return pattern + text.slice(quotes.at(-1) ?? 0);
  }
}

/** The length of the character at `at` if it is one of `ifs`, and otherwise 0. */
export function separatorAt(ifs: string, text: string, at: number): number {
  if (!ifs.includes(text[at])) return 0;
  const code = text.charCodeAt(at);
  if (code < 0xd800 || code > 0xdfff) return 1;
  const char = String.fromCodePoint(text.codePointAt(at)!);
  return [...ifs].includes(char) && !(text.codePointAt(at - 1)! > 0xffff) ? char.length : 0;
}
