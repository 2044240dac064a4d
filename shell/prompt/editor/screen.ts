/**
 * Keeps the terminal showing a layout. All motion is relative, so the terminal is never asked where its cursor is:
 * the answer would have to be picked out of what the user has typed ahead.
 */
import { coloursWanted, RESET, STYLES } from "../../terminal/colours.ts";
import type { Layout, Place, Row } from "./layout.ts";
import type { Terminal } from "./terminal.ts";

const ERASE_ROW = "\x1b[K";
const ERASE_BELOW = "\x1b[J";

export class Screen {
  private rows: readonly Row[] = [];
  private cursor: Place = { row: 0, column: 0 };
  /** The first row that is shown, of a layout that is taller than the screen. */
  private top = 0;
  /** The columns of the first row that hold what a script wrote before the prompt. */
  taken = 0;

  constructor(private readonly terminal: Terminal) {}

  /** Goes to the start of an empty row. A row's worth of text wraps only if a program left the cursor mid-row. */
  open(): void {
    const mark = coloursWanted() ? `${STYLES.hint}¬${RESET}` : "¬";
    this.terminal.write(`${RESET}${mark}${" ".repeat(this.terminal.size().columns - 1)}\r${ERASE_ROW}`);
    this.forget();
  }

  /** Starts where the cursor is. */
  openAt(column: number): void {
    this.taken = column % this.terminal.size().columns;
    this.cursor = { row: 0, column: this.taken };
  }

  /** Shows as much as fits around the cursor, since rows that have scrolled away could not be changed. */
  show({ rows, cursor }: Layout): void {
    const height = this.terminal.size().rows;
    const top = Math.max(Math.min(this.top, cursor.row, rows.length - height), cursor.row - height + 1, 0);
    this.top = top;
    if (top > 0) this.taken = 0;
    this.paint(rows.slice(top, top + height), { row: cursor.row - top, column: cursor.column });
  }

  /** Shows it all, and leaves the cursor on the row below. */
  close({ rows }: Layout): void {
    this.paint([...rows, { text: "", width: 0, wrapped: false }], { row: rows.length, column: 0 });
    this.forget();
  }

  clear(): void {
    this.terminal.write("\x1b[H\x1b[2J");
    this.forget();
  }

  /** Leaves the cursor where the prompt began. */
  erase(): void {
    this.paint([{ text: "", width: this.taken, wrapped: false }], { row: 0, column: this.taken });
    this.forget();
  }

  /** Erases what was shown, taking it that the terminal has wrapped its lines anew, as nearly all do. */
  resized(): void {
    const { columns } = this.terminal.size();
    let [above, width] = [0, 0];
    for (let i = 0; i < this.cursor.row; i++) {
      width += this.rows[i].width;
      if (this.rows[i + 1].wrapped) continue;
      above += Math.max(1, Math.ceil(width / columns));
      width = 0;
    }
    above += Math.floor((width + this.cursor.column) / columns);
    // Not from the first column: in the top corner, some terminals take that for clearing the screen, and save it.
    this.terminal.write(`\r${move(above, "A")} ${ERASE_BELOW}\r${ERASE_ROW}`);
    this.forget();
  }

  private forget(): void {
    this.rows = [];
    this.taken = 0;
    this.cursor = { row: 0, column: 0 };
  }

  private paint(rows: readonly Row[], cursor: Place): void {
    const old = this.rows;
    let first = 0;
    while (first < rows.length && isSame(rows[first], old[first])) first++;
    let out = "";
    if (first < rows.length || first < old.length) {
      out = this.extension(rows, first) ?? this.repainting(rows, first);
      this.cursor = { row: rows.length - 1, column: rows[rows.length - 1].width };
    }
    out += this.motion(cursor);
    this.rows = rows;
    this.cursor = cursor;
    this.terminal.write(out);
  }

  /** The text to add, if all that has changed is that the last row has grown. */
  private extension(rows: readonly Row[], first: number): string | undefined {
    const [was, now] = [this.rows[first], rows[first]];
    if (first !== rows.length - 1 || first !== this.rows.length - 1) return undefined;
    if (was.wrapped !== now.wrapped || now.width <= was.width || !now.text.startsWith(was.text))
      return undefined;
    return this.motion({ row: first, column: was.width }) + now.text.slice(was.text.length);
  }

  /** Whole lines are sent and left to wrap, so that the terminal can copy them, and wrap them anew, as lines. */
  private repainting(rows: readonly Row[], changed: number): string {
    let first = Math.max(0, Math.min(changed, rows.length - 1, this.rows.length - 1));
    while (first > 0 && (rows[first].wrapped || this.rows[first].wrapped)) first--;
    let out = `${this.motion({ row: first, column: first === 0 ? this.taken : 0 })}${ERASE_ROW}`;
    if (this.rows.length > first + 1) out += `${move(1, "B")}${ERASE_BELOW}${move(1, "A")}`;
    for (let i = first; i < rows.length; i++) {
      const { text, width, wrapped } = rows[i];
      if (i > first && !wrapped) out += "\r\n";
      // A terminal wraps only when there is a character to put on the next row.
      out += wrapped && width === 0 ? `${text} \r` : text;
    }
    return out;
  }

  private motion({ row, column }: Place): string {
    if (row === this.cursor.row && column === this.cursor.column) return "";
    return `\r${move(this.cursor.row - row, "A")}${move(row - this.cursor.row, "B")}${move(column, "C")}`;
  }
}

function isSame(row: Row, other: Row | undefined): boolean {
  return row.text === other?.text && row.wrapped === other.wrapped;
}

function move(count: number, direction: "A" | "B" | "C"): string {
  return count > 0 ? `\x1b[${count}${direction}` : "";
}
