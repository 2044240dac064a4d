/** Between offsets in a text and the reader's positions, whose columns count code points and have tab stops. */
import type { Position } from "../runtime/values/place.ts";

const TAB = 8;

export class Lines {
  private readonly starts: number[];

  constructor(readonly text: string) {
    this.starts = [
      Number(text.startsWith("\ufeff")),
      ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1),
    ];
  }

  offsetOf({ line, column }: Omit<Position, "file">): number {
    let offset = this.starts[line] ?? this.text.length;
    const end = line + 1 < this.starts.length ? this.starts[line + 1] - 1 : this.text.length;
    for (let at = 0; at < column && offset < end; offset = this.after(offset)) at = this.advance(at, offset);
    return offset;
  }

  positionOf(offset: number, file?: string): Position {
    const line = Math.max(
      0,
      this.starts.findLastIndex((start) => start <= offset),
    );
    let column = 0;
    for (let at = this.starts[line]; at < offset; at = this.after(at)) column = this.advance(column, at);
    return { file, line, column };
  }

  private after(offset: number): number {
    return offset + (this.text.codePointAt(offset)! > 0xffff ? 2 : 1);
  }

  private advance(column: number, offset: number): number {
    return column + (this.text[offset] === "\t" ? TAB - (column % TAB) : 1);
  }
}
