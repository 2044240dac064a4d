/** Gathers the pieces of a word into arguments: unquoted expansions are split, and patterns are matched to files. */
import { glob } from "../../patterns/glob/search.ts";

const SPACE = " \t\n";

export class Fields {
  readonly words: string[] = [];
  /** The field being made, if one has begun; and the same with what is quoted escaped. */
  private text: string | undefined = undefined;
  private pattern = "";
  private wild = false;
  /** Whether white space has just ended a field, so that another separator does not end an empty one. */
  private spaced = false;

  constructor(
    private readonly separators: string,
    private readonly globs: boolean,
  ) {}

  add(text: string, quoted: boolean): void {
    if (text === "" && !quoted) return;
    this.text = (this.text ?? "") + text;
    this.pattern += text.replace(quoted ? /[\\*?[\]{}!^-]/g : /[\\{}]/g, "\\$&");
    this.wild ||= !quoted && /[*?\]]/.test(text);
    this.spaced = false;
  }

  addSplit(text: string): void {
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      if (!this.separators.includes(text[at])) continue;
      this.add(text.slice(start, at), false);
      start = at + 1;
      const isSpace = SPACE.includes(text[at]);
      if (!isSpace && !this.spaced) this.text ??= "";
      const spaced = isSpace && (this.spaced || this.text !== undefined);
      this.end();
      this.spaced = spaced;
    }
    this.add(text.slice(start), false);
  }

  /** A pattern that matches nothing stays as it is. */
  end(): void {
    const matches = this.wild && this.globs ? glob(this.pattern) : [];
    for (const match of matches) this.words.push(match);
    if (matches.length === 0 && this.text !== undefined) this.words.push(this.text);
    this.text = undefined;
    this.pattern = "";
    this.wild = this.spaced = false;
  }
}
