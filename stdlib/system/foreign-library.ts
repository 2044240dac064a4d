/** Opening shared libraries and finding their symbols. */
import { dlopen, dlsym, flushStreams } from "../../posix/dynamic.ts";
import { Pointer, pointer } from "../../shell/api/interop.ts";
import { Library, miscError, orFalse, text, truth } from "../../shell/api/primitives.ts";
import { atExit } from "../../shell/api/system.ts";

export const library = new Library();

let flushesAtExit = false;

library.define(
  "%dlopen file lazy? global?",
  [orFalse(text), truth, truth],
  "Open FILE, or this program for #f.",
  (file, lazy, global) => {
    const handle = dlopen(file, lazy, global);
    if (typeof handle === "string") throw miscError("file ~S, message ~S", [file ?? false, handle]);
    if (!flushesAtExit) atExit(flushStreams);
    flushesAtExit = true;
    return Pointer.at(handle);
  },
);

library.define(
  "%dlsym handle name",
  [pointer, text],
  "Return a pointer to the symbol NAME.",
  (handle, name) => {
    const address = dlsym(handle.address, name);
    if (typeof address === "string") throw miscError("Error resolving ~S: ~S", [name, address]);
    return Pointer.at(address);
  },
);
