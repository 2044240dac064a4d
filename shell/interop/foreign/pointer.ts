/** Addresses of C data, as Scheme values. */
import { addressOfBytes, memoryAt } from "../../../posix/dynamic.ts";
import { Weak } from "../../../posix/v8/weak.ts";
import { StandardError } from "../../runtime/exceptions/errors.ts";
import { instanceOf } from "../../runtime/primitives/types.ts";
import { type Printer, SchemeObject, type Value } from "../../runtime/values/values.ts";

export class Pointer extends SchemeObject {
  /**
   * `owner` is a value that must stay alive for the address to be valid, such as the bytevector that it points
   * into.
   */
  constructor(
    readonly address: bigint,
    readonly owner?: Value,
  ) {
    super();
  }

  static readonly NULL = new Pointer(0n);

  static at(address: bigint): Pointer {
    return address === 0n ? Pointer.NULL : new Pointer(address);
  }

  static into(bytes: Uint8Array, offset = 0): Pointer {
    return new Pointer(addressOfBytes(bytes) + BigInt(offset), bytes);
  }

  /** The address, for reading, writing or calling. */
  get target(): bigint {
    if (this.address === 0n)
      throw new StandardError("null-pointer-error", undefined, "null pointer dereference", []);
    return this.address;
  }

  /** A view of the memory at this address, not a copy. The view keeps the memory's owner alive. */
  bytes(size: number, offset = 0): Uint8Array {
    const start = this.target + BigInt(offset);
    if (this.owner instanceof Uint8Array) {
      const { buffer, byteOffset } = this.owner;
      const at = byteOffset + Number(start - addressOfBytes(this.owner));
      if (at + size <= buffer.byteLength) return new Uint8Array(buffer, at, size);
    }
    return new Uint8Array(Object.assign(memoryAt(start, size), { keptAlive: this }));
  }

  print(out: Printer): void {
    out.text(`#<pointer 0x${this.address.toString(16)}>`);
  }

  override hashedBy(): Value {
    return this.address;
  }

  override equals(other: Value): boolean {
    return other instanceof Pointer && other.address === this.address;
  }
}

export const pointer = instanceOf(Pointer, "pointer");

interface Watch {
  readonly pointer: Weak<Pointer>;
  readonly release: () => void;
}

let watches: Watch[] = [];
let sweepAt = 64;

/** Arranges to call `release` some time after `pointer` is collected. `release` must not refer to `pointer`. */
export function whenCollected(pointer: Pointer, release: () => void): void {
  if (watches.length >= sweepAt) releaseCollected();
  watches.push({ pointer: new Weak(pointer), release });
}

export function releaseCollected(): void {
  const all = watches;
  const dead: Watch[] = [];
  watches = [];
  for (const watch of all) (watch.pointer.target === undefined ? dead : watches).push(watch);
  sweepAt = 2 * watches.length + 64;
  for (const watch of dead) {
    watch.pointer.drop();
    watch.release();
  }
}
