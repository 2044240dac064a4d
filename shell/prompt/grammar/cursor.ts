/** The parser's place in its input. A line is asked for only when it is needed, so nothing is read ahead. */

/** Gives the next line with its newline, if it has one, or `undefined` at the end. */
export type Lines = () => string | undefined;

/** Thrown where the parse cannot go on. `incomplete` says that more input might have mended it. */
export class Stop {
  constructor(readonly incomplete: boolean) {}
}

interface HereDocument {
  readonly delimiter: string;
  readonly stripsTabs: boolean;
}

export interface Mark {
  readonly line: number;
  readonly column: number;
}

export function linesOf(text: string): Lines {
  let at = 0;
  return () =>
    at < text.length ? text.slice(at, (at = text.indexOf("\n", at) + 1 || text.length)) : undefined;
}

export class Cursor {
  /** Those whose bodies start after the next newline. */
  readonly hereDocuments: HereDocument[] = [];
  private readonly lines: string[] = [];
  /** The last of `lines`, with aliases put in. */
  private line = "";
  private at = 0;
  private ended = false;
  /** The aliases being read, each with the length of what follows it in the line. */
  private aliases: { readonly name: string; readonly following: number }[] = [];

  constructor(private readonly nextLine: Lines) {}

  /** All the lines that have been taken. */
  get text(): string {
    return this.lines.join("");
  }

  /** The next character, or "" at the end of the input. */
  peek(): string {
    if (this.at === this.line.length) this.takeLine();
    return this.line.charAt(this.at);
  }

  /** What the sticky `pattern` matches here, within this line. */
  look(pattern: RegExp): string | undefined {
    this.peek();
    pattern.lastIndex = this.at;
    return pattern.exec(this.line)?.[0];
  }

  take(pattern: RegExp): string | undefined {
    const found = this.look(pattern);
    this.at += found?.length ?? 0;
    return found;
  }

  /** Takes one character, which must be there. */
  next(): string {
    if (this.peek() === "") throw new Stop(true);
    return this.line[this.at++];
  }

  /** Skips spaces, escaped newlines and a comment. */
  skipBlanks(): void {
    while (this.take(/[ \t]+/y) ?? this.takeContinuation());
    this.take(/#[^\n]*/y);
  }

  takeContinuation(): boolean {
    if (this.take(/\\\n/y) === undefined) return false;
    if (this.peek() === "") throw new Stop(true);
    return true;
  }

  /** Takes a newline, and the here-documents that were waiting for it. */
  takeNewline(): boolean {
    if (this.take(/\n/y) === undefined) return false;
    for (const { delimiter, stripsTabs } of this.hereDocuments.splice(0)) {
      for (let line; line !== delimiter;) {
        if (!this.takeLine()) throw new Stop(true);
        this.at = this.line.length;
        line = this.line.replace(stripsTabs ? /^\t+|\n$/g : /\n$/, "");
      }
    }
    return true;
  }

  /** Whether the line that was last taken has been used up. */
  get atLineEnd(): boolean {
    return this.at === this.line.length;
  }

  /** Puts `value` in place of `name`, which comes next. Gives false within that alias's own value. */
  substitute(name: string, value: string): boolean {
    const left = this.line.length - this.at;
    this.aliases = this.aliases.filter(({ following }) => following < left);
    if (this.aliases.some((alias) => alias.name === name)) return false;
    this.aliases.push({ name, following: left - name.length });
    this.line = value + this.line.slice(this.at + name.length);
    this.at = 0;
    return true;
  }

  mark(): Mark {
    const line = this.lines.length - 1;
    const left = Math.min(this.line.length - this.at, this.aliases[0]?.following ?? Infinity);
    return { line, column: (this.lines[line]?.length ?? 0) - left };
  }

  /** The text from `start` to here, as it was typed. */
  since(start: Mark): string {
    const end = this.mark();
    const lines = this.lines.slice(start.line, end.line + 1);
    if (lines.length > 0) lines.push(lines.pop()!.slice(0, end.column));
    return lines.join("").slice(start.column).trim();
  }

  private takeLine(): boolean {
    const line = this.ended ? undefined : this.nextLine();
    this.ended = line === undefined;
    if (line === undefined) return false;
    this.lines.push((this.line = line));
    this.at = 0;
    this.aliases = [];
    return true;
  }
}
