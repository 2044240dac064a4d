/** The package that makes calls in C's convention. */
import type Koffi from "koffi";

let loaded: typeof Koffi | undefined;

/** The one place where it is loaded, on the first call to or from C. */
export function koffi(): typeof Koffi {
  return (loaded ??= require("koffi") as typeof Koffi);
}
