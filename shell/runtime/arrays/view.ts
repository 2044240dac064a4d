/** Arrays: views, with any number of dimensions, of a flat container. */
import { sameTag } from "./bytevector.ts";
import { type Storage, storageOf } from "./storage.ts";
import { pollNowAndThen } from "../control/long-work.ts";
import { miscError, StandardError, wrongType } from "../exceptions/errors.ts";
import { integer } from "../primitives/types.ts";
import { list, listToArray } from "../values/lists.ts";
import { type Printer, SchemeObject, type Value } from "../values/values.ts";

/** The indices of one dimension: `length` of them, from `lower`. */
export interface Bounds {
  readonly lower: number;
  readonly length: number;
}

export interface Axis extends Bounds {
  /** The distance in the root between two neighbouring elements along this axis. */
  readonly stride: number;
}

export class ArrayView extends SchemeObject {
  /** The number of elements. */
  readonly size: number;

  /** `offset` is the place in `root` of the element at the lower bounds. */
  constructor(
    readonly storage: Storage,
    readonly root: Value,
    readonly offset: number,
    readonly axes: readonly Axis[],
  ) {
    super();
    this.size = sizeOf(axes);
  }

  static create(storage: Storage, shape: readonly Bounds[]): ArrayView {
    return new ArrayView(storage, storage.make(sizeOf(shape)), 0, rowMajor(shape));
  }

  /** Another view of the same root. */
  reshape(offset: number, axes: readonly Axis[]): ArrayView {
    return new ArrayView(this.storage, this.root, offset, axes);
  }

  /** The part of this view that has the same indices as `frame`. It is an error if this view lacks any of them. */
  window(frame: ArrayView): ArrayView {
    const covers = ({ lower, length }: Bounds, i: number) =>
      length === 0 ||
      (lower >= this.axes[i].lower && lower + length <= this.axes[i].lower + this.axes[i].length);
    if (frame.axes.length !== this.axes.length || !frame.axes.every(covers)) {
      throw miscError("array shape mismatch: ~S", [frame]);
    }
    let { offset } = this;
    const axes = frame.axes.map(({ lower, length }, i) => {
      const { stride } = this.axes[i];
      offset += (lower - this.axes[i].lower) * stride;
      return { lower, length, stride };
    });
    return this.reshape(offset, axes);
  }

  /** Returns the root if this view is just the whole root in order, and otherwise the view itself. */
  simplify(): Value {
    if (this.axes.length !== 1 || this.offset !== 0) return this;
    const [{ lower, length, stride }] = this.axes;
    return lower === 0 && stride === 1 && length === this.storage.length(this.root) ? this.root : this;
  }

  /** The place in the root of the element at `indices`, which are checked. */
  locate(indices: readonly Value[]): number {
    const { axes } = this;
    if (indices.length !== axes.length) throw wrongIndexCount(this);
    let place = this.offset;
    for (let i = 0; i < axes.length; i++) {
      const index = integer(indices[i], 0);
      const { lower, length, stride } = axes[i];
      if (index < lower || index >= lower + length) {
        const irritants = [lower, lower + length - 1, index];
        throw new StandardError(
          "out-of-range",
          undefined,
          "Value out of range ~S to ~S: ~S",
          irritants,
          list(index),
        );
      }
      place += (index - lower) * stride;
    }
    return place;
  }

  /** The place in the root of element `k`, counting in row-major order over the first `rank` axes. */
  placeOf(k: number, rank = this.axes.length): number {
    let place = this.offset;
    for (let i = rank - 1; i > 0; i--) {
      const { length, stride } = this.axes[i];
      const step = k % length;
      place += step * stride;
      k = (k - step) / length;
    }
    return rank === 0 ? place : place + k * this.axes[0].stride;
  }

  item(k: number): Value {
    return this.storage.ref(this.root, this.placeOf(k));
  }

  setItem(k: number, value: Value): void {
    this.storage.set(this.root, this.placeOf(k), value);
  }

  fill(value: Value): void {
    for (let k = 0; k < this.size; pollNowAndThen(k++)) this.setItem(k, value);
  }

  /** Copies the elements of `source`, which must have as many as this view. */
  copyFrom(source: ArrayView): this {
    for (let k = 0; k < this.size; pollNowAndThen(k++)) this.setItem(k, source.item(k));
    return this;
  }

  print(out: Printer): void {
    const { axes } = this;
    const lowers = axes.some(({ lower }) => lower !== 0);
    // The elements do not show the length of an axis that comes after an empty one.
    const depth = axes.findIndex(({ length }) => length === 0);
    const lengths = depth >= 0 && axes.slice(depth).some(({ length }) => length > 0);
    const bounds = axes.map(
      ({ lower, length }) => (lowers ? `@${lower}` : "") + (lengths ? `:${length}` : ""),
    );
    out.text(`#${axes.length}${this.storage.tag}${bounds.join("")}`);

    const shown = depth < 0 ? axes : axes.slice(0, depth);
    const nesting = Math.max(axes.length === 0 ? 1 : 0, shown.length);
    out.text("(".repeat(nesting));
    for (let k = 0, count = sizeOf(shown); k < count; k++) {
      if (k > 0) {
        let ended = 0;
        for (let rest = k, length; rest % (length = shown.at(-1 - ended)!.length) === 0; rest /= length)
          ended++;
        out.text(`${")".repeat(ended)} ${"(".repeat(ended)}`);
      }
      if (depth < 0) out.print(this.item(k));
      else out.text("()");
    }
    out.text(")".repeat(nesting));
  }

  override hashedBy(most: number): Value {
    return Array.from({ length: Math.min(this.size, most) }, (_, k) => this.item(k));
  }

  override equals(value: Value, same: (a: Value, b: Value) => boolean): boolean {
    const other = viewOf(value);
    if (other?.axes.length !== this.axes.length || !sameTag(other.storage.tag, this.storage.tag))
      return false;
    for (const [i, { lower, length }] of this.axes.entries()) {
      if (other.axes[i].lower !== lower || other.axes[i].length !== length) return false;
      if (length === 0) return true;
    }
    for (let k = 0; k < this.size; pollNowAndThen(k++)) if (!same(this.item(k), other.item(k))) return false;
    return true;
  }
}

export function sizeOf(shape: readonly Bounds[]): number {
  return shape.reduce((size, { length }) => size * length, 1);
}

/** Axes for elements that lie side by side, with the last index varying fastest. */
export function rowMajor(shape: readonly Bounds[]): Axis[] {
  const axes: Axis[] = [];
  let stride = 1;
  for (const { lower, length } of shape.toReversed()) {
    axes.push({ lower, length, stride });
    stride *= length;
  }
  return axes.reverse();
}

export function wrongIndexCount({ axes }: ArrayView): StandardError {
  return miscError("wrong number of indices, expecting ~a", [axes.length]);
}

/** Vectors, strings, bytevectors and bit vectors are arrays too. */
export function viewOf(value: Value): ArrayView | undefined {
  if (value instanceof ArrayView) return value;
  const storage = storageOf(value);
  return (
    storage && new ArrayView(storage, value, 0, [{ lower: 0, length: storage.length(value), stride: 1 }])
  );
}

/** An argument type: any array, as a view. */
export function array(value: Value): ArrayView {
  const view = viewOf(value);
  if (view === undefined) throw wrongType(value, 0, "array");
  return view;
}

/** An argument type: a length, or a list of the first and the last index. */
export function bounds(value: Value): Bounds {
  const [first, last, ...others] = typeof value === "number" ? [0, value - 1] : (listToArray(value) ?? []);
  if (typeof first !== "number" || typeof last !== "number" || others.length > 0 || last < first - 1) {
    throw miscError("Bad scm_array dimension");
  }
  return { lower: first, length: last - first + 1 };
}
