/** Whole tables, against the C library's `iconv` program. */
import { execaSync } from "execa";
import { expect, test } from "vitest";
import { codecNamed } from "../../shell/runtime/ports/encodings.ts";
import { AGREED } from "../../shell/runtime/ports/legacy/choice.ts";
import { liteTable } from "../../shell/runtime/ports/legacy/lite-table.ts";
import { decodeBytes, encodeString } from "../../shell/runtime/ports/string-ports.ts";

const range = (from, to) => Array.from({ length: to - from }, (_, i) => from + i);
/** Each on a line of its own, so that `iconv -c` leaves an empty line for what it cannot convert. */
const characters = [...range(0x20, 0xd800), ...range(0xe000, 0x10000)].map((code) =>
  String.fromCharCode(code),
);
const allText = `${characters.join("\n")}\n`;

function iconv(from, to, input) {
  const options = { input, encoding: "buffer", reject: false, stripFinalNewline: false };
  return Buffer.from(execaSync("iconv", ["-c", "-f", from, "-t", to], options).stdout);
}

/** The first few lines that differ, since a diff of whole tables is of no use. */
function differences(ours, theirs) {
  const [a, b] = [ours, theirs].map((text) => text.split("\n"));
  const lines = range(0, Math.max(a.length, b.length)).filter((i) => a[i] !== b[i]);
  return lines.slice(0, 5).map((i) => ({ line: i, ours: a[i], theirs: b[i] }));
}

const latin1 = (bytes) => Buffer.from(bytes).toString("latin1");

test.each(AGREED)("iconv-lite's table for %s is the C library's", (name) => {
  const bytes = Buffer.from(range(0, 256).flatMap((byte) => [byte, 10]));
  const text = decodeBytes(bytes, codecNamed(name), "substitute").replaceAll("\ufffd", "");
  expect(differences(text, iconv(name, "UTF-8", bytes).toString())).toEqual([]);
  // It encodes just the characters that it decodes to, so the C library must take no others.
  const known = new Set(text);
  const encodable = `${characters.map((char) => (known.has(char) ? char : "")).join("\n")}\n`;
  expect(
    differences(latin1(liteTable(name).encode(encodable)), latin1(iconv("UTF-8", name, allText))),
  ).toEqual([]);
});

const OTHERS = [
  "SHIFT_JIS",
  "CP932",
  "EUC-JP",
  "GB2312",
  "GBK",
  "EUC-KR",
  "BIG5",
  "BIG5-HKSCS",
  "SHIFT_JISX0213",
];

test.each([...OTHERS, "WINDOWS-1255", "MACINTOSH"])("%s is converted as iconv converts it", (name) => {
  const codec = codecNamed(name);
  const encoded = iconv("UTF-8", name, allText);
  const ours = characters.map((char) => latin1(codec.encode(`${char}\n`) ?? [10])).join("");
  expect(differences(ours, latin1(encoded))).toEqual([]);
  // With U+FFFD for what is invalid.
  const pairs = range(0x80, 256).flatMap((lead) => range(0x40, 256).map((trail) => [lead, trail, 10]));
  const lines = decodeBytes(Buffer.from(pairs.flat()), codec, "substitute").split("\n");
  const valid = pairs.filter((_, i) => !lines[i].includes("\ufffd"));
  const text = lines.filter((line) => !line.includes("\ufffd")).join("\n");
  expect(differences(text, iconv(name, "UTF-8", Buffer.from(valid.flat())).toString())).toEqual([]);
  // And nothing that iconv writes is invalid.
  expect(differences(decodeBytes(encoded, codec, "error"), iconv(name, "UTF-8", encoded).toString())).toEqual(
    [],
  );
});

test.each(["SHIFT_JIS", "EUC-JP", "GB2312", "EUC-KR", "EUC-JISX0213", "GB18030"])(
  "any two bytes survive being decoded and encoded as %s",
  (name) => {
    const bytes = Buffer.from(
      range(0x80, 256).flatMap((lead) => range(0x20, 256).flatMap((trail) => [lead, trail, 10])),
    );
    const again = encodeString(
      decodeBytes(bytes, codecNamed(name), "preserve"),
      codecNamed(name),
      "preserve",
    );
    expect(differences(latin1(again), latin1(bytes))).toEqual([]);
  },
);
