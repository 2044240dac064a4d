/** Stepping through a char-set. */
import { instanceOf, Library, miscError } from "../../shell/api/primitives.ts";
import { Char, type CodeSet, members, type Printer, SchemeObject } from "../../shell/api/values.ts";

export const library = new Library();

class Cursor extends SchemeObject {
  /** `code` is `undefined` past the end. */
  constructor(readonly code: number | undefined) {
    super();
  }

  in(codes: CodeSet): number {
    if (this.code === undefined || !codes.has(this.code))
      throw miscError("invalid character set cursor: ~A", [this]);
    return this.code;
  }

  print(out: Printer): void {
    out.text(`#<charset-cursor ${this.code ?? "(empty)"}>`);
  }
}

const cursor = instanceOf(Cursor);

library.define(
  "char-set-cursor set",
  [members],
  "Return a cursor at the first character of SET.",
  (codes) => new Cursor(codes.next(0)),
);
library.define(
  "char-set-ref set cursor",
  [members, cursor],
  "Return the character of SET at CURSOR.",
  (codes, at) => Char.of(at.in(codes)),
);
library.define(
  "char-set-cursor-next set cursor",
  [members, cursor],
  "Return a cursor at the character of SET after CURSOR.",
  (codes, at) => new Cursor(codes.next(at.in(codes) + 1)),
);
library.define(
  "end-of-char-set? cursor",
  [cursor],
  "Return #t if CURSOR is past the last character.",
  (at) => at.code === undefined,
);
