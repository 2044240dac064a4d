/** Sets a prompt and an entry in rows of the terminal's width. */
import { nextBoundary, standIn, visible, widthOf } from "../../terminal/characters.ts";
import { RESET, STYLES } from "../../terminal/colours.ts";
import type { Span } from "./language.ts";

export interface Row {
  /** With its colours, all of which have ended by its end. */
  text: string;
  width: number;
  /** Whether it goes on from the row above, which is full. */
  readonly wrapped: boolean;
}

export interface Place {
  readonly row: number;
  readonly column: number;
}

/** What a prompt may send as it is: colours, and the strings that set a title or mark a prompt. */
const PROMPT_SEQUENCE = /(\x1b\[[\d;:]*m|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\))/;
const TAB_WIDTH = 8;

/** A prompt's text and its control sequences, by turns. Readline's marks around the sequences are dropped, and so is `tput sgr0`'s choice of ASCII. */
export function promptParts(prompt: string): string[] {
  return prompt.replace(/[\x01\x02]|\x1b\(B/g, "").split(PROMPT_SEQUENCE);
}

export class Layout {
  readonly rows: Row[] = [{ text: "", width: 0, wrapped: false }];
  cursor: Place = { row: 0, column: 0 };
  /** Where each later line of the entry starts, so that it lines up with the first. */
  private margin = 0;
  /** The colours that are in force at the end of the last row. */
  private colours = "";

  /** The first `taken` columns of the first row are not the editor's. */
  constructor(
    readonly columns: number,
    taken = 0,
  ) {
    this.row.width = taken;
  }

  addPrompt(prompt: string): void {
    let colours = "";
    for (const [i, part] of promptParts(prompt).entries()) {
      if (i % 2 === 0) this.add(part, () => colours);
      else if (part[1] === "]") this.row.text += part;
      else colours = /^\x1b\[0*m$/.test(part) ? "" : colours + part;
    }
    this.margin = this.row.width <= this.columns / 2 ? this.row.width : 0;
  }

  addText(text: string, spans: readonly Span[], cursor?: number): void {
    const colours = new Array<string>(text.length).fill("");
    for (const { start, end, style } of spans) colours.fill(STYLES[style], start, end);
    this.add(text, (at) => colours[at], cursor);
  }

  /** Starts a line below the entry. */
  addLine(): void {
    this.margin = 0;
    this.breakLine();
  }

  private get row(): Row {
    return this.rows[this.rows.length - 1];
  }

  private add(text: string, coloursAt: (at: number) => string, cursor = -1): void {
    for (let at = 0, next; at < text.length; at = next) {
      next = nextBoundary(text, at);
      const hasCursor = at <= cursor && cursor < next;
      if (text[at] === "\n") {
        if (hasCursor) this.placeCursor();
        this.breakLine();
      } else {
        for (const [i, piece] of this.pieces(text.slice(at, next)).entries()) {
          this.put(piece, coloursAt(at), hasCursor && i === 0);
        }
      }
    }
    this.setColours("");
    if (cursor >= text.length) this.placeCursor();
  }

  /** How a character is shown, in pieces between which a row may end. */
  private pieces(character: string): string[] {
    if (character.length === 1 && character >= " " && character <= "~") return [character];
    if (character === "\t") {
      const column = Math.max(0, this.row.width - this.margin);
      return [..." ".repeat(TAB_WIDTH - (column % TAB_WIDTH))];
    }
    const shown = visible(character);
    if (shown !== character) return [...shown];
    const width = widthOf(character);
    if (width > 0 && width <= this.columns) return [character];
    return [...character].flatMap((part) => standIn(part.codePointAt(0)!).split(""));
  }

  private put(piece: string, colours: string, hasCursor: boolean): void {
    const width = widthOf(piece);
    if (this.row.width + width > this.columns) this.wrap();
    if (hasCursor) this.placeCursor();
    this.setColours(colours);
    this.row.text += piece;
    this.row.width += width;
  }

  private placeCursor(): void {
    if (this.row.width === this.columns) this.wrap();
    this.cursor = { row: this.rows.length - 1, column: this.row.width };
  }

  private wrap(): void {
    this.setColours("");
    this.row.text += " ".repeat(this.columns - this.row.width);
    this.row.width = this.columns;
    this.rows.push({ text: "", width: 0, wrapped: true });
  }

  private breakLine(): void {
    this.setColours("");
    this.rows.push({ text: " ".repeat(this.margin), width: this.margin, wrapped: false });
  }

  private setColours(colours: string): void {
    if (colours === this.colours) return;
    this.row.text += (this.colours === "" ? "" : RESET) + colours;
    this.colours = colours;
  }
}
