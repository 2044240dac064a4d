/** Unicode's normal forms, and the size, the hash and the storage of a string. */
import { encodeText } from "../../posix/text.ts";
import {
  hashBound,
  type Irritant,
  Library,
  optional,
  orFalse,
  string,
  symbol,
  text,
  toValue,
} from "../../shell/api/primitives.ts";
import {
  arrayToList,
  foldcaseText,
  from,
  intern,
  Pair,
  rangeText,
  to,
  type Value,
} from "../../shell/api/values.ts";

const BEYOND_LATIN1 = /[^\0-\xff]/;

export const library = new Library();

for (const form of ["NFC", "NFD", "NFKC", "NFKD"]) {
  library.define(
    `string-normalize-${form.toLowerCase()} s`,
    [text],
    `Return S in Unicode's normal form ${form}.`,
    (s) => s.normalize(form),
  );
}

library.define(
  "string-utf8-length s",
  [text],
  "Return how many bytes S takes in UTF-8.",
  (s) => encodeText(s).length,
);

library.define("string-bytes-per-char s", [text], "Return 1 if S is all Latin-1, and otherwise 4.", (s) =>
  BEYOND_LATIN1.test(s) ? 4 : 1,
);

/** FNV-1a. A `bound` of 0 is none. */
function hashText(s: string, bound = 0): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < s.length; i++) hash = Math.imul(hash ^ s.charCodeAt(i), 0x01000193);
  return bound === 0 ? hash >>> 0 : (hash >>> 0) % bound;
}

const hashing = [string, optional(orFalse(hashBound)), from, to] as const;

library.define(
  "string-hash s bound start end",
  hashing,
  "Return a hash of S, below BOUND if that is given.",
  (s, bound, start, end) => hashText(rangeText(s, start, end), bound),
);

library.define(
  "string-hash-ci s bound start end",
  hashing,
  "Like string-hash, but case makes no difference.",
  (s, bound, start, end) => hashText(foldcaseText(rangeText(s, start, end)), bound),
);

library.define("symbol-hash symbol", [symbol], "Return a hash of the name of SYMBOL.", (s) =>
  hashText(s.name),
);

/** An alist of `facts`, and of those about `chars`, the stored text. */
function dump(facts: Record<string, Irritant>, chars: string): Value {
  const stored = {
    "stringbuf-chars": chars,
    "stringbuf-length": [...chars].length,
    "stringbuf-wide": BEYOND_LATIN1.test(chars),
  };
  return arrayToList(
    Object.entries({ ...facts, ...stored }).map(([key, fact]) => new Pair(intern(key), toValue(fact))),
  );
}

library.define(
  "%string-dump s",
  [string],
  "Return an alist that says how S is stored, for debugging.",
  (s) => {
    const { whole, start, isArray } = s.storage;
    const shared = whole !== s && whole;
    return dump(
      { string: s, start, length: s.length, shared, "read-only": s.readOnly, "stringbuf-mutable": isArray },
      whole.text,
    );
  },
);
library.export("%string-dump");

library.define(
  "%symbol-dump symbol",
  [symbol],
  "Return an alist that says how SYMBOL is stored, for debugging.",
  (s) => dump({ symbol: s, hash: hashText(s.name), interned: s.interned }, s.name),
);
library.export("%symbol-dump");
