/** The values of array variables. */
import { encodeText } from "../../../posix/text.ts";

/** It is a plain list for as long as its indices have no gaps. */
export class IndexedArray {
  private sparse: Map<number, string> | undefined = undefined;
  /** Whether the map holds its keys in ascending order. */
  private ordered = true;
  private highest = -1;

  constructor(
    private dense: string[] = [],
    /** See `Journal.epoch`. */
    public epoch = 0,
  ) {}

  get size(): number {
    return this.sparse?.size ?? this.dense.length;
  }

  /** One more than the highest index. */
  get end(): number {
    if (this.sparse === undefined) return this.dense.length;
    if (!this.sparse.has(this.highest)) this.highest = this.keys().at(-1) ?? -1;
    return this.highest + 1;
  }

  get(index: number): string | undefined {
    return this.sparse === undefined ? this.dense[index] : this.sparse.get(index);
  }

  set(index: number, value: string): void {
    if (this.sparse === undefined && index <= this.dense.length) return void (this.dense[index] = value);
    const sparse = this.asSparse();
    if (index < this.highest && !sparse.has(index)) this.ordered = false;
    this.highest = Math.max(this.highest, index);
    sparse.set(index, value);
  }

  delete(index: number): void {
    if (this.sparse === undefined && index === this.dense.length - 1) this.dense.pop();
    else if (this.get(index) !== undefined) this.asSparse().delete(index);
  }

  keys(): number[] {
    return [...(this.sparse === undefined ? this.dense : this.inOrder()).keys()];
  }

  /** The list may be the array's own, and must not be changed. */
  values(): readonly string[] {
    return this.sparse === undefined ? this.dense : [...this.inOrder().values()];
  }

  copy(epoch: number): IndexedArray {
    const copy = new IndexedArray(this.dense.slice(), epoch);
    copy.sparse = this.sparse && new Map(this.inOrder());
    copy.highest = this.highest;
    return copy;
  }

  private asSparse(): Map<number, string> {
    if (this.sparse !== undefined) return this.sparse;
    this.sparse = new Map(this.dense.entries());
    this.highest = this.dense.length - 1;
    this.dense = [];
    return this.sparse;
  }

  private inOrder(): Map<number, string> {
    if (!this.ordered) this.sparse = new Map([...this.sparse!].sort(([a], [b]) => a - b));
    this.ordered = true;
    return this.sparse!;
  }
}

export class AssociativeArray {
  private order: string[] | undefined = undefined;

  constructor(
    private readonly entries = new Map<string, string>(),
    public epoch = 0,
  ) {}

  get size(): number {
    return this.entries.size;
  }

  get(key: string): string | undefined {
    return this.entries.get(key);
  }

  set(key: string, value: string): void {
    if (this.order !== undefined && !this.entries.has(key)) this.order = undefined;
    this.entries.set(key, value);
  }

  delete(key: string): void {
    if (this.entries.delete(key)) this.order = undefined;
  }

  /**
   * No order is promised, but the output of many scripts shows it, so it is bash's: by the key's bucket in a table
   * of 1024 that grows fourfold, and the newest first within a bucket.
   */
  keys(): readonly string[] {
    if (this.order !== undefined) return this.order;
    let buckets = 1024;
    while (this.size > 2 * buckets) buckets *= 4;
    const placed = Array.from(this.entries.keys(), (key) => ({ key, bucket: fnv1(key) & (buckets - 1) }));
    placed.reverse().sort((a, b) => a.bucket - b.bucket);
    return (this.order = placed.map(({ key }) => key));
  }

  values(): readonly string[] {
    return this.keys().map((key) => this.entries.get(key)!);
  }

  copy(epoch: number): AssociativeArray {
    return new AssociativeArray(new Map(this.entries), epoch);
  }
}

export type ShellArray = IndexedArray | AssociativeArray;

function fnv1(text: string): number {
  let hash = 0x811c9dc5;
  for (const byte of encodeText(text)) hash = Math.imul(hash, 0x01000193) ^ ((byte << 24) >> 24);
  return hash;
}
