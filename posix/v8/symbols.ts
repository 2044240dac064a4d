// symbols.c explains why Node's symbols are hidden from the libraries that it loads.
import { nativeCalls } from "../addon.ts";

const c = nativeCalls<{ watchAddons(): boolean }>();

/** From now on, a native addon and its libraries bind to Node's zlib, OpenSSL and the like only if they must. */
export function watchAddons(): void {
  c.watchAddons();
}
