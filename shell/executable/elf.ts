/** Just enough of 64-bit little-endian ELF to add a segment to an executable. */

export const PT_LOAD = 1;
export const PT_NOTE = 4;
const PT_DYNAMIC = 2;
const PT_PHDR = 6;
const [DT_PLTRELSZ, DT_STRTAB, DT_SYMTAB, DT_RELA, DT_RELASZ, DT_JMPREL] = [2, 5, 6, 7, 8, 23];
const [ENTRY_FIELD, TABLE_FIELD, COUNT_FIELD] = [24, 32, 56];
const HEADER_SIZE = 56;
/** Of a relocation, and of a symbol. */
const RECORD_SIZE = 24;

export interface Segment {
  readonly type: number;
  readonly flags: number;
  readonly offset: number;
  readonly address: number;
  readonly fileSize: number;
  readonly memorySize: number;
  readonly alignment: number;
}

export class Elf {
  constructor(readonly bytes: Buffer) {}

  get entry(): number {
    return this.word(ENTRY_FIELD);
  }

  set entry(address: number) {
    this.bytes.writeBigInt64LE(BigInt(address), ENTRY_FIELD);
  }

  get segments(): Segment[] {
    return Array.from({ length: this.bytes.readUInt16LE(COUNT_FIELD) }, (_, index) => {
      const at = this.word(TABLE_FIELD) + index * HEADER_SIZE;
      const [type, flags] = [0, 4].map((field) => this.bytes.readUInt32LE(at + field));
      const [offset, address, fileSize, memorySize, alignment] = [8, 16, 32, 40, 48].map((field) =>
        this.word(at + field),
      );
      return { type, flags, offset, address, fileSize, memorySize, alignment };
    });
  }

  /** There must be room for them. */
  set segments(all: readonly Segment[]) {
    this.bytes.writeUInt16LE(all.length, COUNT_FIELD);
    all.forEach(({ type, flags, offset, address, fileSize, memorySize, alignment }, index) => {
      const at = this.word(TABLE_FIELD) + index * HEADER_SIZE;
      this.bytes.writeUInt32LE(type, at);
      this.bytes.writeUInt32LE(flags, at + 4);
      [offset, address, address, fileSize, memorySize, alignment].forEach((field, i) =>
        this.bytes.writeBigInt64LE(BigInt(field), at + 8 + 8 * i),
      );
    });
  }

  get hasRoomForSegment(): boolean {
    const { segments } = this;
    return segments.some(
      ({ type, fileSize }) => type === PT_PHDR && fileSize >= (segments.length + 1) * HEADER_SIZE,
    );
  }

  /** In the order of their addresses. */
  get loaded(): Segment[] {
    return this.segments.filter(({ type }) => type === PT_LOAD);
  }

  /** The first address after all that is loaded. */
  get end(): number {
    const { address, memorySize } = this.loaded.at(-1)!;
    return address + memorySize;
  }

  contents({ offset, fileSize }: Segment): Buffer {
    return this.bytes.subarray(offset, offset + fileSize);
  }

  /** The address of the word where the dynamic linker puts the address of the function `name`. */
  slotOf(name: string): number | undefined {
    const tags = this.dynamicTags();
    if (!tags.has(DT_SYMTAB)) return undefined;
    const [symbols, strings] = [DT_SYMTAB, DT_STRTAB].map((tag) => this.offsetOf(tags.get(tag)!));
    for (const [table, size] of [
      [DT_JMPREL, DT_PLTRELSZ],
      [DT_RELA, DT_RELASZ],
    ]) {
      if (!tags.has(table)) continue;
      const start = this.offsetOf(tags.get(table)!);
      for (let at = start; at < start + tags.get(size)!; at += RECORD_SIZE) {
        const symbol = symbols + RECORD_SIZE * this.bytes.readUInt32LE(at + 12);
        const text = strings + this.bytes.readUInt32LE(symbol);
        if (this.bytes.toString("latin1", text, text + name.length + 1) === `${name}\0`) return this.word(at);
      }
    }
    return undefined;
  }

  word(offset: number): number {
    return Number(this.bytes.readBigInt64LE(offset));
  }

  private dynamicTags(): Map<number, number> {
    const tags = new Map<number, number>();
    const dynamic = this.segments.find(({ type }) => type === PT_DYNAMIC);
    if (dynamic === undefined) return tags;
    for (let at = dynamic.offset; this.word(at) !== 0; at += 16) tags.set(this.word(at), this.word(at + 8));
    return tags;
  }

  private offsetOf(address: number): number {
    const segment = this.loaded.findLast((candidate) => candidate.address <= address)!;
    return segment.offset + address - segment.address;
  }
}
