/**
 * The pack: one file that holds the interpreter and the compiled library. It is mapped into memory at start-up, so
 * a module still loads after a `chroot`, with no descriptor to spare, or once an upgrade has replaced the file.
 *
 * It is the length of the index (four bytes), the index as JSON, then the entries. An entry is a run of parts, and
 * the index gives its offset followed by their lengths.
 */
import { Script } from "node:vm";

export type PackIndex = Record<string, number[]>;

/** The parts of an entry. A chunk of the interpreter has only the first two. The code and the JSON are ASCII. */
export const CODE = 0;
export const CODE_CACHE = 1;
export const EXPORTS = 2;
export const CONSTANTS = 3;
export const DETAILS = 4;

/** The key of the user's program, in a pack that `--bundle` made. */
export const PROGRAM = "./bundled program";

/** The key of a digest of all the code in the pack. */
export const BUILD = "./build";

export class Pack {
  private readonly index: PackIndex;
  private readonly start: number;

  constructor(private readonly bytes: Buffer) {
    this.start = 4 + bytes.readUInt32LE(0);
    this.index = JSON.parse(bytes.toString("latin1", 4, this.start)) as PackIndex;
  }

  has(key: string): boolean {
    return Object.hasOwn(this.index, key);
  }

  keys(): string[] {
    return Object.keys(this.index);
  }

  part(key: string, part: number): Buffer {
    const entry = this.index[key];
    let start = this.start + entry[0];
    for (let i = 1; i <= part; i++) start += entry[i];
    return this.bytes.subarray(start, start + entry[part + 1]);
  }

  parts(key: string): Buffer[] {
    return this.index[key].slice(1).map((_, part) => this.part(key, part));
  }

  text(key: string, part: number): string {
    return this.part(key, part).toString("latin1");
  }

  /** V8 compiles the text afresh if the cache was made by another version. */
  script(key: string): Script {
    return new Script(this.text(key, CODE), { filename: "limpet", cachedData: this.part(key, CODE_CACHE) });
  }
}
