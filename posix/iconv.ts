// libc's character-set converters.
import { nativeCalls } from "./addon.ts";
import { collectGarbage, Weak } from "./v8/weak.ts";

const c = nativeCalls<{
  iconvOpen(to: string, from: string): bigint | number | undefined;
  iconvClose(converter: bigint): number;
  iconv(converter: bigint, input: Uint8Array | undefined, output: Uint8Array): [number, number, number];
}>();

/** Node-API's finalizers wait for the event loop, which never turns. So collected converters are looked for. */
const opened = new Map<bigint, Weak<Converter>>();
/** V8 does not see the kilobytes that libc holds for each, and so is in no hurry to collect them. */
const SWEEP_EVERY = 2000;
let nextSweep = SWEEP_EVERY;

function closeCollected(): void {
  collectGarbage();
  for (const [handle, converter] of opened) {
    if (converter.target !== undefined) continue;
    converter.drop();
    opened.delete(handle);
    c.iconvClose(handle);
  }
  nextSweep = 2 * opened.size + SWEEP_EVERY;
}

export class Converter {
  private constructor(private readonly handle: bigint) {
    if (opened.size >= nextSweep) closeCollected();
    opened.set(handle, new Weak(this));
  }

  /** Gives `undefined` if libc lacks either encoding. */
  static open(to: string, from: string): Converter | undefined {
    const handle = c.iconvOpen(to, from);
    return typeof handle === "bigint" ? new Converter(handle) : undefined;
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
