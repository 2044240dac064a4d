// Text and bytes. Text is UTF-8; a byte that is not part of valid UTF-8 stands as one lone surrogate,
// U+DC80 to U+DCFF, so any file name or stream survives a round trip. native/text.c does the same in C.

const ESCAPE_BASE = 0xdc00;
export const ESCAPED_BYTE = /[\udc80-\udcff]/u;

export function encodeText(text: string): Buffer {
  if (!ESCAPED_BYTE.test(text)) return Buffer.from(text, "utf8");
  const bytes = Buffer.allocUnsafe(Buffer.byteLength(text, "utf8"));
  let size = 0;
  let runStart = 0;
  for (let i = 0; i < text.length; i++) {
    const point = text.codePointAt(i)!;
    if (point > 0xffff) i++;
    else if (point >= ESCAPE_BASE + 0x80 && point <= ESCAPE_BASE + 0xff) {
      if (runStart < i) size += bytes.write(text.slice(runStart, i), size);
      bytes[size++] = point - ESCAPE_BASE;
      runStart = i + 1;
    }
  }
  size += bytes.write(text.slice(runStart), size);
  return bytes.subarray(0, size);
}

export function decodeText(bytes: Uint8Array, start = 0, end = bytes.length): string {
  const buffer = Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const text = buffer.toString("utf8", start, end);
  return text.includes("\ufffd") ? decodeWithEscapes(buffer, start, Math.min(end, bytes.length)) : text;
}

function decodeWithEscapes(bytes: Buffer, start: number, end: number): string {
  const units = Buffer.allocUnsafe(2 * (end - start));
  let size = 0;
  for (let i = start; i < end;) {
    const length = sequenceLength(bytes, i, end);
    let point = length === 0 ? ESCAPE_BASE + bytes[i] : bytes[i];
    if (length > 1) point &= 0x7f >> length;
    for (let k = 1; k < length; k++) point = (point << 6) | (bytes[i + k] & 0x3f);
    if (point > 0xffff) {
      size = units.writeUInt16LE(0xd7c0 + (point >> 10), size);
      point = 0xdc00 | (point & 0x3ff);
    }
    size = units.writeUInt16LE(point, size);
    i += length || 1;
  }
  return units.toString("utf16le", 0, size);
}

/** The length of the valid UTF-8 sequence at `at`, or 0 if there is none that ends by `end`. */
function sequenceLength(bytes: Uint8Array, at: number, end: number): number {
  const lead = bytes[at];
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  const length = lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  if (at + length > end) return 0;
  // The second byte's range rules out overlong forms, surrogates and anything past U+10FFFF.
  const low = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const high = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  if (bytes[at + 1] < low || bytes[at + 1] > high) return 0;
  for (let k = 2; k < length; k++) if ((bytes[at + k] & 0xc0) !== 0x80) return 0;
  return length;
}
