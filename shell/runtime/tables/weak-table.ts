/** Hash tables whose entries go when their key, or value, is collected. Their handles are copies. */
import { Weak } from "../../../posix/v8/weak.ts";
import { arrayToList } from "../values/lists.ts";
import { Flonum, Pair, type Printer, type Value } from "../values/values.ts";
import { OrderedMap } from "./ordered-map.ts";
import { Table } from "./table.ts";

export type Slot = Value | Weak<Value & object>;

export function hold(value: Value, weakly: boolean): Slot {
  const collectable =
    (typeof value === "object" && !(value instanceof Flonum)) || typeof value === "function";
  return weakly && collectable ? new Weak(value) : value;
}

export function read(slot: Slot): Value | undefined {
  return slot instanceof Weak ? slot.target : slot;
}

export function release(slot: Slot): void {
  if (slot instanceof Weak) slot.drop();
}

class Entry {
  constructor(
    readonly key: Slot,
    readonly value: Slot,
  ) {}

  /** `undefined` once a part has been collected. */
  handle(): Pair | undefined {
    const [key, value] = [read(this.key), read(this.value)];
    return key === undefined || value === undefined ? undefined : new Pair(key, value);
  }

  release(): void {
    release(this.key);
    release(this.value);
  }
}

const FIRST_SWEEP = 1000;

export class WeakTable extends Table {
  private readonly chains = new OrderedMap<number, Entry[]>();
  private linksBeforeSweep = FIRST_SWEEP;

  constructor(
    readonly weakKeys: boolean,
    readonly weakValues: boolean,
    sizeHint?: number,
  ) {
    super(sizeHint);
  }

  get count(): number {
    return this.handles().length;
  }

  /** Also sweeps out the dead entries. */
  handles(): Pair[] {
    const handles: Pair[] = [];
    for (const index of this.chains.keys()) {
      this.retain(index, (entry) => {
        const handle = entry.handle();
        if (handle !== undefined) handles.push(handle);
        return handle !== undefined;
      });
    }
    this.linksBeforeSweep = FIRST_SWEEP + handles.length;
    return handles;
  }

  clear(): void {
    for (const index of this.chains.keys()) this.retain(index, () => false);
  }

  chain(index: number): Value {
    return arrayToList(this.chains.get(index)?.flatMap((entry) => entry.handle() ?? []) ?? []);
  }

  link(index: number, key: Value, value: Value): Pair {
    if (this.linksBeforeSweep-- === 0) this.handles();
    const entry = new Entry(hold(key, this.weakKeys), hold(value, this.weakValues));
    this.chains.set(index, [entry, ...(this.chains.get(index) ?? [])]);
    return new Pair(key, value);
  }

  unlink(index: number, key: Value): void {
    this.retain(index, (entry) => read(entry.key) !== key);
  }

  protected override update(index: number, handle: Pair, value: Value): void {
    this.unlink(index, handle.car);
    this.link(index, handle.car, value);
  }

  private retain(index: number, keep: (entry: Entry) => boolean): void {
    const kept: Entry[] = [];
    for (const entry of this.chains.get(index) ?? []) {
      if (keep(entry)) kept.push(entry);
      else entry.release();
    }
    if (kept.length === 0) this.chains.remove(index);
    else this.chains.set(index, kept);
  }

  print(out: Printer): void {
    out.text(`#<weak-table ${this.occupancy}>`);
  }
}
