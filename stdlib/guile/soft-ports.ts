/** Ports that stand on no file: on a script's procedures, or on nothing. */
import { Device, Port, SoftDevice } from "../../shell/api/ports.ts";
import { any, Library, text, wrongType } from "../../shell/api/primitives.ts";

export const library = new Library();

library.define(
  "make-soft-port procedures modes",
  [any, text],
  "Return a port made of a vector of PROCEDURES, which write a character, write a string, flush, read a " +
    "character, close and, if there is a sixth, count the characters that are ready. MODES is as for `open-file'.",
  (procedures, modes) => {
    if (!Array.isArray(procedures) || procedures.length < 5 || procedures.length > 6)
      throw wrongType(procedures, 1);
    const [, writeString, flush, readChar, close, countReady = false] = procedures;
    return new SoftDevice({ writeString, flush, readChar, close, countReady }, modes).port;
  },
);

class VoidDevice extends Device {
  readonly kind = "void";
  readonly bufferSize = 1024;
}

library.define(
  "%make-void-port modes",
  [text],
  "Return a port that has nothing to read and drops what is written.",
  (modes) => new Port(new VoidDevice(), /[r+]/.test(modes), /[wa+]/.test(modes)),
);
library.export("%make-void-port");
