/**
 * Hash tables. As in Guile, each operation chooses the equivalence, and a table has none of its own. An entry is a
 * pair of key and value, called its handle. Entries are visited in the order that they were made, except that
 * those with compound keys come last.
 */
import { addressOf, NIL, Pair, type Printer, SchemeObject, type Value } from "../values/values.ts";
import { chainIndex, EQ, type Equivalence } from "./hashing.ts";
import { OrderedMap } from "./ordered-map.ts";

/** The sizes that Guile shows when it prints a table. */
const SIZES = [
  31, 61, 113, 223, 443, 883, 1759, 3517, 7027, 14051, 28099, 56197, 112363, 224717, 449419, 898823, 1797641,
  3595271, 7190537, 14381041, 28762081,
];

/** A table of chains, which are association lists. Scheme code with its own hash function searches them itself. */
export abstract class Table extends SchemeObject {
  constructor(private readonly sizeHint = 0) {
    super();
  }

  abstract get count(): number;
  abstract handles(): Pair[];
  abstract clear(): void;
  abstract chain(index: number): Value;
  /** Adds an entry for a key that is not in the chain. */
  abstract link(index: number, key: Value, value: Value): Pair;
  /** Removes the entry that has this very key. */
  abstract unlink(index: number, key: Value): void;

  find(key: Value, by: Equivalence): Pair | undefined {
    return this.search(chainIndex(key, by), key, by);
  }

  set(key: Value, value: Value, by: Equivalence): void {
    this.setInChain(chainIndex(key, by), key, value, by);
  }

  setInChain(index: number, key: Value, value: Value, by = EQ): void {
    const handle = this.search(index, key, by);
    if (handle === undefined) this.link(index, key, value);
    else this.update(index, handle, value);
  }

  /** Gives the entry that was removed. */
  remove(key: Value, by: Equivalence): Pair | undefined {
    const index = chainIndex(key, by);
    const handle = this.search(index, key, by);
    if (handle !== undefined) this.unlink(index, handle.car);
    return handle;
  }

  protected update(_index: number, handle: Pair, value: Value): void {
    handle.cdr = value;
  }

  protected get occupancy(): string {
    const size = SIZES.find((n) => n >= this.sizeHint && n * 0.9 >= this.count) ?? SIZES.at(-1);
    return `${this.count}/${size}`;
  }

  private search(index: number, key: Value, by: Equivalence): Pair | undefined {
    for (let chain = this.chain(index); chain instanceof Pair; chain = chain.cdr) {
      if (by.same(key, (chain.car as Pair).car)) return chain.car as Pair;
    }
    return undefined;
  }
}

export class HashTable extends Table {
  /** The entries whose keys a JavaScript Map can compare: nearly all, in most programs. */
  private direct = new OrderedMap<Value | string, Pair>();
  private chains: OrderedMap<number, Value> | undefined = undefined;
  private chained = 0;

  get count(): number {
    return this.direct.size + this.chained;
  }

  override find(key: Value, by: Equivalence): Pair | undefined {
    const token = by.token(key);
    return token === undefined ? super.find(key, by) : this.direct.get(token);
  }

  override set(key: Value, value: Value, by: Equivalence): void {
    const token = by.token(key);
    if (token === undefined) return super.set(key, value, by);
    const handle = this.direct.get(token);
    if (handle === undefined) this.direct.add(token, new Pair(key, value));
    else handle.cdr = value;
  }

  override remove(key: Value, by: Equivalence): Pair | undefined {
    const token = by.token(key);
    return token === undefined ? super.remove(key, by) : this.direct.remove(token);
  }

  handles(): Pair[] {
    const handles = this.direct.items();
    for (let chain of this.chains?.items() ?? []) {
      for (; chain instanceof Pair; chain = chain.cdr) handles.push(chain.car as Pair);
    }
    return handles;
  }

  clear(): void {
    this.direct = new OrderedMap();
    this.chains = undefined;
    this.chained = 0;
  }

  chain(index: number): Value {
    return this.chains?.get(index) ?? NIL;
  }

  link(index: number, key: Value, value: Value): Pair {
    const handle = new Pair(key, value);
    (this.chains ??= new OrderedMap()).set(index, new Pair(handle, this.chain(index)));
    this.chained++;
    return handle;
  }

  unlink(index: number, key: Value): void {
    const head = new Pair(false, this.chain(index));
    for (let last = head; last.cdr instanceof Pair; last = last.cdr) {
      if ((last.cdr.car as Pair).car !== key) continue;
      last.cdr = last.cdr.cdr;
      this.chained--;
      break;
    }
    if (head.cdr === NIL) this.chains?.remove(index);
    else this.chains!.set(index, head.cdr);
  }

  print(out: Printer): void {
    out.text(`#<hash-table ${addressOf(this).toString(16)} ${this.occupancy}>`);
  }
}
