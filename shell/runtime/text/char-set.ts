/** The char-set of SRFI 14: a box that holds a set of code points. */
import { instanceOf, type Type } from "../primitives/types.ts";
import { Char, type Printer, SchemeObject, type Value } from "../values/values.ts";
import { CodeSet, isEscapedByte } from "./code-set.ts";

const REPLACEMENT = 0xfffd;

export class CharSet extends SchemeObject {
  private widened: { from: CodeSet; to: CodeSet } | undefined = undefined;

  constructor(public codes: CodeSet) {
    super();
  }

  /**
   * A byte that was not UTF-8 is treated as U+FFFD. So it belongs to every complement and to `char-set:graphic`,
   * and splitting or filtering a file name keeps it.
   */
  has(code: number): boolean {
    return this.codes.has(code) || (isEscapedByte(code) && this.codes.has(REPLACEMENT));
  }

  /** All the code points for which `has` holds. */
  get accepted(): CodeSet {
    const { codes } = this;
    if (this.widened?.from !== codes) {
      this.widened = {
        from: codes,
        to: codes.has(REPLACEMENT) ? codes.union(CodeSet.within(0xdc80, 0xdd00)) : codes,
      };
    }
    return this.widened.to;
  }

  override hashedBy(most: number): Value {
    return this.codes.bounds.slice(0, most);
  }

  override equals(other: Value): boolean {
    return other instanceof CharSet && this.codes.equals(other.codes);
  }

  print(out: Printer): void {
    const { bounds } = this.codes;
    out.text("#<charset {");
    for (let i = 0; i < bounds.length; i += 2) {
      if (i > 0) out.text(" ");
      out.write(Char.of(bounds[i]));
      if (bounds[i + 1] === bounds[i] + 1) continue;
      out.text("..");
      out.write(Char.of(bounds[i + 1] - 1));
    }
    out.text("}>");
  }
}

export const charSet = instanceOf(CharSet);

/** A char-set, as its code points. */
export const members: Type<CodeSet> = (value, position) => charSet(value, position).codes;
