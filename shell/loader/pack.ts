/**
 * The pack: one file that holds the interpreter and the compiled library. It is mapped into memory at start-up, so
 * a module still loads after a `chroot`, with no descriptor to spare, or once an upgrade has replaced the file.
 *
 * The file holds the length of the index (four bytes), the index, and then the entries. An entry is a series of parts.
 * Its row in the index is a newline, its key, a tab, and then its offset and the lengths of its parts, with commas between.
 * A script uses few of the rows, so the index is searched as text and never parsed whole.
 */
import { Script } from "node:vm";

/** The parts of an entry. A chunk of the interpreter has only the first two. The code and the JSON are ASCII. */
export const CODE = 0;
export const CODE_CACHE = 1;
export const EXPORTS = 2;
export const CONSTANTS = 3;
export const DETAILS = 4;
export const FACTS = 5;

/** The key of the user's program, in a pack that `--bundle` made. */
export const PROGRAM = "./bundled program";

/** The key of a digest of all the code in the pack. */
export const BUILD = "./build";

/** The key of the licence notices of the code from other projects. They are plain text, in UTF-8. */
export const NOTICES = "./notices";

export class Pack {
  private readonly index: string;
  private readonly start: number;
  private readonly rows = new Map<string, number[] | undefined>();

  constructor(private readonly bytes: Buffer) {
    this.start = 4 + bytes.readUInt32LE(0);
    this.index = bytes.toString("latin1", 4, this.start);
  }

  has(key: string): boolean {
    return this.row(key) !== undefined;
  }

  keys(): string[] {
    return this.index.match(/(?<=\n).*(?=\t)/g)!;
  }

  part(key: string, part: number): Buffer {
    const row = this.row(key)!;
    let start = this.start + row[0];
    for (let i = 1; i <= part; i++) start += row[i];
    return this.bytes.subarray(start, start + row[part + 1]);
  }

  parts(key: string): Buffer[] {
    return this.row(key)!
      .slice(1)
      .map((_, part) => this.part(key, part));
  }

  text(key: string, part: number): string {
    return this.part(key, part).toString("latin1");
  }

  private row(key: string): number[] | undefined {
    if (!this.rows.has(key)) {
      const { index } = this;
      const start = key.includes("\n") ? -1 : index.indexOf(`\n${key}\t`);
      const numbers = start >= 0 && index.slice(start + key.length + 2, index.indexOf("\n", start + 1));
      this.rows.set(key, numbers ? numbers.split(",").map(Number) : undefined);
    }
    return this.rows.get(key);
  }

  /** The compiled code of an entry. V8 compiles the text afresh if another version of V8 made the code cache. */
  script(key: string): Script {
    return new Script(this.text(key, CODE), { filename: "limpet", cachedData: this.part(key, CODE_CACHE) });
  }
}
