// libc's character-set converters.
import { nativeCalls } from "./addon.ts";

const c = nativeCalls<{
  iconvOpen(to: string, from: string): object | undefined;
  iconv(converter: object, input: Uint8Array | undefined, output: Uint8Array): [number, number, number];
}>();

export class Converter {
  private constructor(private readonly handle: object) {}

  /** Gives `undefined` if libc lacks either encoding. */
  static open(to: string, from: string): Converter | undefined {
    const handle = c.iconvOpen(to, from);
    return typeof handle === "object" ? new Converter(handle) : undefined;
  }

  /** Converts as much as it can; `errno` says why it stopped short, or is 0. No input returns to the initial state. */
  convert(
    input: Uint8Array | undefined,
    output: Uint8Array,
  ): { consumed: number; produced: number; errno: number } {
    const [consumed, produced, errno] = c.iconv(this.handle, input, output);
    return { consumed, produced, errno };
  }
}
