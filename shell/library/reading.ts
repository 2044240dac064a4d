/** `read`, and the ways to extend it. */
import { ELISP_NIL, hashProcedures, readEval } from "../reader/hash-syntax.ts";
import { readDatum, readSyntax } from "../reader/reader.ts";
import { Library } from "../runtime/primitives/library.ts";
import { arrayToList, listToArray } from "../runtime/values/lists.ts";
import { currentInput, inputPort } from "../runtime/ports/types.ts";
import { any, char, optional, orFalse, procedure } from "../runtime/primitives/types.ts";
import { type Char, NIL, Pair, type Value } from "../runtime/values/values.ts";

export const library = new Library();

library.define(
  "nil? x",
  [any],
  "Return #t if X is #nil, #f or the empty list.",
  (x) => x === ELISP_NIL || x === false || x === NIL,
);

library.computing.define(
  "read port",
  [optional(inputPort)],
  "Read one datum from PORT, or return the end-of-file object.",
  (port = currentInput()) => readDatum(port),
);

library.computing.define(
  "read-syntax port",
  [optional(inputPort)],
  "Like `read', but return a syntax object, in which every part knows its position.",
  (port = currentInput()) => readSyntax(port, "syntax"),
);

library.constant("read-eval?", readEval);
library.constant("%read-hash-procedures", hashProcedures);
library.export("%read-hash-procedures");

function hashEntries(): Value[] {
  return listToArray(hashProcedures.get()) ?? [];
}

function isEntryFor(entry: Value, key: Char): entry is Pair {
  return entry instanceof Pair && entry.car === key;
}

library.computing.define(
  "read-hash-extend char proc",
  [char, orFalse(procedure)],
  "Have the reader call (PROC CHAR port) for the datum when it meets # and CHAR. A PROC of #f undoes that.",
  (key, reader) => {
    const others = arrayToList(hashEntries().filter((entry) => !isEntryFor(entry, key)));
    hashProcedures.set(reader === undefined ? others : new Pair(new Pair(key, reader), others));
  },
);

library.define(
  "read-hash-procedure char",
  [char],
  "Return the procedure that `read-hash-extend' gave for CHAR, or #f.",
  (key) => hashEntries().find((entry) => isEntryFor(entry, key))?.cdr ?? false,
);
