/** Hash tables under the three standard equivalences. */
import {
  any,
  index,
  instanceOf,
  integer,
  Library,
  optional,
  outOfBounds,
  type Type,
} from "../../shell/api/primitives.ts";
import {
  CHAIN_COUNT,
  EQ,
  EQUAL,
  type Equivalence,
  EQV,
  HashTable,
  Table,
  WeakTable,
} from "../../shell/api/values.ts";

export const library = new Library("computes");

const anyTable = instanceOf(Table, "hash-table");
const strongTable = instanceOf(HashTable, "hash-table");

const modulus: Type<number> = (value, position) => {
  const size = typeof value === "bigint" ? Number(value) : integer(value, position);
  if (size < 1) throw outOfBounds(value, 1, 2n ** 64n - 1n, false);
  return size;
};

library.define(
  "make-hash-table size",
  [optional(index)],
  "Return a new hash table. It grows as needed, whatever the SIZE.",
  (size) => new HashTable(size),
);

library.define("hash-table? x", [any], "Return #t if X is a hash table.", (x) => x instanceof Table);
library.define("hash-clear! table", [anyTable], "Remove all entries from TABLE.", (table) => table.clear());

function defineWeakKind(kind: string, parts: string, keys: boolean, values: boolean): void {
  library.define(
    `make-${kind}-hash-table size`,
    [optional(index)],
    `Return a new hash table that does not keep its ${parts} from being collected.`,
    (size) => new WeakTable(keys, values, size),
  );
  library.define(
    `${kind}-hash-table? x`,
    [any],
    `Return #t if X was made by make-${kind}-hash-table.`,
    (x) => x instanceof WeakTable && x.weakKeys === keys && x.weakValues === values,
  );
}

defineWeakKind("weak-key", "keys", true, false);
defineWeakKind("weak-value", "values", false, true);
defineWeakKind("doubly-weak", "keys or values", true, true);

function defineFamily(name: string, test: string, by: Equivalence): void {
  library.define(
    `${name} key size`,
    [any, modulus],
    `Return an integer from 0 up to SIZE, which is the same for keys that are ${test}.`,
    (key, size) => (by.hash(key) >>> 0) % size,
  );
  library.define(
    `${name}-ref table key default`,
    [anyTable, any, optional(any, false)],
    `Return the value in TABLE of the key ${test} to KEY, or else DEFAULT or #f.`,
    (table, key, fallback) => table.find(key, by)?.cdr ?? fallback,
  );
  library.define(
    `${name}-set! table key value`,
    [anyTable, any, any],
    `Give KEY the VALUE in TABLE, by ${test}, and return VALUE.`,
    (table, key, value) => {
      table.set(key, value, by);
      return value;
    },
  );
  library.define(
    `${name}-remove! table key`,
    [anyTable, any],
    `Remove from TABLE the entry for KEY, by ${test}. Return it, or #f.`,
    (table, key) => table.remove(key, by) ?? false,
  );
  library.define(
    `${name}-get-handle table key`,
    [strongTable, any],
    `Return the pair of key and value that TABLE has for KEY, by ${test}, or #f.`,
    (table, key) => table.find(key, by) ?? false,
  );
  library.define(
    `${name}-create-handle! table key value`,
    [strongTable, any, any],
    `Like ${name}-get-handle, but first give KEY the VALUE if it has none.`,
    (table, key, value) => {
      const handle = table.find(key, by);
      if (handle !== undefined) return handle;
      table.set(key, value, by);
      return table.find(key, by);
    },
  );
}

defineFamily("hashq", "eq?", EQ);
defineFamily("hashv", "eqv?", EQV);
defineFamily("hash", "equal?", EQUAL);

library.define("%hash-handles table", [anyTable], "Return a vector of the entries of TABLE.", (table) => {
  return table.handles();
});
library.define("%hash-size table", [anyTable], "Return how many entries TABLE has.", (table) => table.count);

library.constant("%chain-count", CHAIN_COUNT);

library.define(
  "%hash-chain table k",
  [anyTable, index],
  "Return the association list of the entries of TABLE whose hash is K.",
  (table, k) => table.chain(k),
);

library.define(
  "%hash-chain-set! table k key value",
  [anyTable, index, any, any],
  "Give this very KEY the VALUE in chain K of TABLE.",
  (table, k, key, value) => table.setInChain(k, key, value),
);

library.define(
  "%hash-chain-remove! table k key",
  [anyTable, index, any],
  "Remove this very KEY from chain K of TABLE.",
  (table, k, key) => table.unlink(k, key),
);
