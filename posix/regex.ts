// libc's regular expressions, on text. The tests hold our own matchers to them.
import { nativeCalls } from "./addon.ts";
import { decodeText, encodeText } from "./text.ts";

const c = nativeCalls<{
  regcomp(
    pattern: string,
    extended: boolean,
    ignoreCase: boolean,
    newline: boolean,
  ): object | string | number;
  regexec(regex: object, subject: Uint8Array, notBol: boolean, notEol: boolean): number[] | undefined;
}>();

export interface RegexOptions {
  readonly extended: boolean;
  readonly ignoreCase: boolean;
  readonly newline: boolean;
}

export class LibcRegex {
  private constructor(private readonly handle: object) {}

  /** Gives libc's message if it refuses the pattern. */
  static compile(pattern: string, { extended, ignoreCase, newline }: RegexOptions): LibcRegex | string {
    const handle = c.regcomp(pattern, extended, ignoreCase, newline);
    if (typeof handle === "number") return "Invalid regular expression";
    return typeof handle === "string" ? handle : new LibcRegex(handle);
  }

  /** The offsets in `text` of the start and the end of each group, the whole match first; -1 for an unused one. */
  search(text: string, notBol: boolean, notEol: boolean): number[] | undefined {
    const bytes = encodeText(text);
    const offsets = c.regexec(this.handle, bytes, notBol, notEol);
    if (bytes.length === text.length) return offsets;
    return offsets?.map((offset) => (offset < 0 ? offset : decodeText(bytes, 0, offset).length));
  }
}
