/** Below this size a Map is rebuilt so often that its removed entries never pile up. */
const SMALL = 32;

/**
 * A map in order of insertion, in which removing a key and adding it again takes constant time.
 *
 * V8's Map leaves a removed entry in its bucket until the whole Map is rebuilt, which in a large one is seldom. If one
 * key comes and goes, each search for it passes all its earlier entries. So a removal here only empties the entry,
 * which the key can use again, and the Map is put right in batches. Until then it still holds the removed keys.
 */
export class OrderedMap<Key, Item> {
  size = 0;
  private readonly map = new Map<Key, Item | undefined>();
  /** The keys removed since the last batch. */
  private removed: Key[] | undefined = undefined;
  /**
   * The keys to move to the end in the next batch: the first key that reused its old entry, and every key added
   * since.
   */
  private late: Key[] | undefined = undefined;

  get(key: Key): Item | undefined {
    return this.map.get(key);
  }

  /** Adds an item for a key that has none. */
  add(key: Key, item: Item): void {
    const { map } = this;
    const entries = map.size;
    map.set(key, item);
    this.size++;
    if (this.late !== undefined || map.size === entries) (this.late ??= []).push(key);
  }

  set(key: Key, item: Item): void {
    if (this.map.get(key) === undefined) this.add(key, item);
    else this.map.set(key, item);
  }

  /** Gives the item that the key had. */
  remove(key: Key): Item | undefined {
    const item = this.map.get(key);
    if (item === undefined) return undefined;
    if (--this.size < SMALL && this.removed === undefined) {
      this.map.delete(key);
    } else {
      this.map.set(key, undefined);
      if ((this.removed ??= []).push(key) > this.size / 4) this.settle();
    }
    return item;
  }

  keys(): Key[] {
    this.settle();
    return Array.from(this.map.keys());
  }

  items(): Item[] {
    this.settle();
    return Array.from(this.map.values()) as Item[];
  }

  private settle(): void {
    const { map, removed, late } = this;
    this.removed = this.late = undefined;
    for (const key of removed ?? []) if (map.get(key) === undefined) map.delete(key);
    if (late === undefined) return;
    // A key that was added several times belongs where it was added last.
    for (const key of [...new Set(late.reverse())].reverse()) {
      const item = map.get(key);
      if (map.delete(key)) map.set(key, item);
    }
  }
}
