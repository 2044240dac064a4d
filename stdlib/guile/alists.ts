/** Association lists. */
import { any, Library, wrongType } from "../../shell/api/primitives.ts";
import { isEqual, isEqv, NIL, Pair, type Value } from "../../shell/api/values.ts";
import { narrowed, type Sameness } from "./membership.ts";

export const library = new Library("computes");

/** A `strict` search rejects what is not an association list; a sloppy one passes over it. */
function findEntry(key: Value, alist: Value, equivalence: Sameness, strict: boolean): Pair | false {
  const same = narrowed(equivalence, key);
  let tail = alist;
  let mark: Value = NIL; // An object, so that V8 compares it inline.
  for (let steps = 1; tail instanceof Pair && tail !== mark; steps++) {
    const entry = tail.car;
    if (entry instanceof Pair) {
      if (entry.car === key || same?.(key, entry.car)) return entry;
    } else if (strict) {
      break;
    }
    if ((steps & (steps - 1)) === 0) mark = tail; // Meeting it again shows a circular list.
    tail = tail.cdr;
  }
  if (strict && tail !== NIL) throw wrongType(alist, 2, "association list");
  return false;
}

function withoutEntry(alist: Value, entry: Pair): Value {
  const head = new Pair(false, alist);
  let last = head;
  while ((last.cdr as Pair).car !== entry) last = last.cdr as Pair;
  last.cdr = (last.cdr as Pair).cdr;
  return head.cdr;
}

function defineFamily(name: string, test: string, same: Sameness): void {
  library.define(
    `${name} key alist`,
    [any, any],
    `Return the first entry of ALIST whose key is ${test} to KEY, or #f.`,
    (key, alist) => findEntry(key, alist, same, true),
  );
  library.define(
    `sloppy-${name} key alist`,
    [any, any],
    `Like ${name}, but pass over items that are not pairs.`,
    (key, alist) => findEntry(key, alist, same, false),
  );
  library.define(
    `${name}-ref alist key`,
    [any, any],
    `Return the value in ALIST of the key ${test} to KEY, or #f.`,
    (alist, key) => {
      const entry = findEntry(key, alist, same, false);
      return entry && entry.cdr;
    },
  );
  library.define(
    `${name}-set! alist key value`,
    [any, any, any],
    `Give KEY the VALUE in ALIST, by ${test}, and return the list.`,
    (alist, key, value) => {
      const entry = findEntry(key, alist, same, false);
      if (!entry) return new Pair(new Pair(key, value), alist);
      entry.cdr = value;
      return alist;
    },
  );
  library.define(
    `${name}-remove! alist key`,
    [any, any],
    `Splice the first entry for KEY, by ${test}, out of ALIST, and return it.`,
    (alist, key) => {
      const entry = findEntry(key, alist, same, false);
      return entry ? withoutEntry(alist, entry) : alist;
    },
  );
}

defineFamily("assq", "eq?", undefined);
defineFamily("assv", "eqv?", isEqv);
defineFamily("assoc", "equal?", isEqual);

library.define(
  "acons key value alist",
  [any, any, any],
  "Return ALIST with a new entry of KEY and VALUE in front.",
  (key, value, alist) => new Pair(new Pair(key, value), alist),
);
