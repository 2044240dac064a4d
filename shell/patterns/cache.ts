const CACHE_SIZE = 500;

/** Compiled patterns, by their source text. When the cache is full, the oldest entry is dropped. */
export class Cache<T> {
  private readonly entries = new Map<string, T>();

  get(key: string): T | undefined {
    return this.entries.get(key);
  }

  keep(key: string, value: T): T {
    if (this.entries.size === CACHE_SIZE) this.entries.delete(this.entries.keys().next().value!);
    this.entries.set(key, value);
    return value;
  }
}
