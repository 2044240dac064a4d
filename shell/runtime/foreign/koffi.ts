/** The package that makes calls in C's convention. */
import type Koffi from "koffi";

/** What a C program usually starts with. */
const C_STACK_SIZE = 8 << 20;

let loaded: typeof Koffi | undefined;

/** The one place where it is loaded, on the first call to or from C. */
export function koffi(): typeof Koffi {
  if (loaded === undefined) {
    loaded = require("koffi") as typeof Koffi;
    loaded.config({ sync_stack_size: C_STACK_SIZE });
    // koffi makes the stack that C code runs on when it first opens a library. A call before that would crash.
    loaded.load(null);
  }
  return loaded;
}
