import fc from "fast-check";
import { expect, test } from "vitest";
import { Device } from "../../shell/runtime/ports/device.ts";
import { codecNamed, setEncodingByName } from "../../shell/runtime/ports/encodings.ts";
import { END, Port } from "../../shell/runtime/ports/port.ts";
import { readAllText, readLine, readText } from "../../shell/runtime/ports/read-text.ts";
import { encodeString } from "../../shell/runtime/ports/string-ports.ts";

const settings = { seed: 20240229, numRuns: 500 };

/** Gives its bytes in pieces of the sizes that it is told, as a pipe might. */
class Trickle extends Device {
  kind = "trickle";
  bufferSize = 256;
  reads = 0;

  constructor(bytes, sizes) {
    super();
    this.bytes = bytes;
    this.sizes = sizes;
  }

  read(target, start, end) {
    const piece = this.bytes.subarray(0, Math.min(end - start, this.sizes[this.reads++ % this.sizes.length]));
    this.bytes = this.bytes.subarray(piece.length);
    target.set(piece, start);
    return piece.length;
  }
}

const readers = {
  char: (port) => (port.peekChar() === END ? "" : String.fromCodePoint(port.readChar())),
  few: (port) => readText(port, 3),
  many: (port) => readText(port, 20),
  line(port) {
    const before = port.line;
    return (readLine(port) ?? "") + "\n".repeat(port.line - before);
  },
  peek: (port) => (port.peekChar(), ""),
  undo: (port) => (port.unreadString(readText(port, 2)), ""),
};

const sizes = fc.array(fc.constantFrom(1, 2, 3, 7, 256), { minLength: 1 });
const steps = fc.array(fc.constantFrom(...Object.keys(readers)), { size: "medium" });

function readInSteps(bytes, encoding, pieces, names) {
  const port = new Port(new Trickle(bytes, pieces), true, false);
  setEncodingByName(port, encoding);
  return names.map((name) => readers[name](port)).join("") + readAllText(port);
}

test.each(["UTF-8", "ISO-8859-1", "ASCII"])("any bytes survive being read and written as %s", (encoding) => {
  const fragment = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc.constantFrom("\n", "line\n", "é", "😀", "\ufffd", "\ufeff").map((text) => Buffer.from(text)),
  );
  // A byte-order mark at the very start is dropped on purpose.
  const input = fc
    .array(fragment, { size: "medium" })
    .map((parts) => Buffer.concat([Buffer.from("a"), ...parts]));
  fc.assert(
    fc.property(input, sizes, steps, (bytes, pieces, names) => {
      const text = readInSteps(bytes, encoding, pieces, names);
      expect(Buffer.from(encodeString(text, codecNamed(encoding), "preserve"))).toEqual(bytes);
    }),
    settings,
  );
});

test.each([
  ["UTF-16", "é😀\u0a0a"],
  ["UTF-32LE", "é😀"],
  ["windows-1252", "é€"],
  ["SHIFT_JIS", "表日ｱ"],
  ["EUC-KR", "한글"],
  ["GB18030", "中é😀"],
  ["ISO-2022-JP", "日本"],
  ["ISO-2022-KR", "한글"],
])("text in %s is the same however its bytes arrive", (encoding, letters) => {
  const texts = fc.string({ unit: fc.constantFrom(...letters, ..."a?\n"), size: "medium" });
  fc.assert(
    fc.property(texts, sizes, steps, (text, pieces, names) => {
      const bytes = encodeString(text, codecNamed(encoding), "error");
      expect(readInSteps(bytes, encoding, pieces, names)).toBe(text);
    }),
    settings,
  );
});

test("a refused character leaves the shift state as it was", () => {
  const bytes = encodeString(`${"a".repeat(70)}日😀本`, codecNamed("ISO-2022-JP"), "substitute");
  expect(readInSteps(bytes, "ISO-2022-JP", [7], [])).toBe(`${"a".repeat(70)}日?本`);
});
