/** Makes a single executable by adding one segment to Node's. posix/launch/graft.h has the segment's layout. */
import { Elf, PT_LOAD, PT_NOTE, type Segment } from "./elf.ts";

const ALIGNMENT = 0x10000;
const READ_AND_EXECUTE = 5;
/** Where a `Graft` has its fields. */
const [NODE_ENTRY, DLSYM_SLOT, BOOT_SIZE, PACK_SIZE, CONTENTS] = [0, 8, 16, 24, 32];

/** This Node cannot be grafted on. The message says why. */
export class UnfitNode extends Error {}

function aligned(size: number): number {
  return Math.ceil(size / ALIGNMENT) * ALIGNMENT;
}

/**
 * Gives the executable's bytes, in pieces, of which the first is `nodeBytes`, changed. `library` is build/graft.so.
 * `boot` is empty if pkg has already put the boot script into this Node.
 */
export function graft(nodeBytes: Buffer, library: Buffer, boot: string, pack: Buffer): Buffer[] {
  const node = new Elf(nodeBytes);
  const dlsymSlot = node.slotOf("dlsym");
  if (dlsymSlot === undefined) throw new UnfitNode("it is only a front for a shared library, or is static");
  const others = segmentsToKeep(node);

  const [offset, address] = [aligned(nodeBytes.length), aligned(node.end)];
  const image = memoryImage(new Elf(library));
  const script = Buffer.from(`${boot}\0`);
  const header = Buffer.alloc(CONTENTS);
  header.writeBigInt64LE(BigInt(node.entry - address), NODE_ENTRY);
  header.writeBigInt64LE(BigInt(dlsymSlot - address), DLSYM_SLOT);
  header.writeBigInt64LE(BigInt(script.length), BOOT_SIZE);
  header.writeBigInt64LE(BigInt(pack.length), PACK_SIZE);

  const size = image.length + header.length + script.length + pack.length;
  const place = others.findLastIndex(({ type }) => type === PT_LOAD) + 1;
  node.segments = others.toSpliced(place, 0, graftSegment(offset, address, size));
  node.entry = address + new Elf(library).entry;
  return [nodeBytes, Buffer.alloc(offset - nodeBytes.length), image, header, script, pack];
}

/** As `graft`, for an executable that it has made already. */
export function replacePack(bytes: Buffer, pack: Buffer): Buffer[] {
  const executable = new Elf(bytes);
  const { offset, address } = executable.loaded.at(-1)!;
  const header = offset + aligned(new Elf(bytes.subarray(offset)).end);
  const packStart = header + CONTENTS + executable.word(header + BOOT_SIZE);
  bytes.writeBigInt64LE(BigInt(pack.length), header + PACK_SIZE);
  executable.segments = executable.segments.map((segment) =>
    segment.type === PT_LOAD && segment.address === address
      ? graftSegment(offset, address, packStart - offset + pack.length)
      : segment,
  );
  return [bytes.subarray(0, packStart), pack];
}

function graftSegment(offset: number, address: number, size: number): Segment {
  const sizes = { fileSize: size, memorySize: size, alignment: ALIGNMENT };
  return { type: PT_LOAD, flags: READ_AND_EXECUTE, offset, address, ...sizes };
}

/** pkg leaves room in the table of segments. Without it one must go, and nothing needs the GNU tools' notes. */
function segmentsToKeep(node: Elf): Segment[] {
  const { segments } = node;
  if (node.hasRoomForSegment) return segments;
  const spare = segments.findIndex(
    (one) => one.type === PT_NOTE && node.contents(one).toString("latin1", 12, 16) === "GNU\0",
  );
  if (spare < 0) throw new UnfitNode("its table of segments has no entry to spare");
  return segments.toSpliced(spare, 1);
}

function memoryImage(library: Elf): Buffer {
  const image = Buffer.alloc(aligned(library.end));
  for (const segment of library.loaded) library.contents(segment).copy(image, segment.address);
  return image;
}
