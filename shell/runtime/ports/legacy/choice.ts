/** Choosing the codec for an encoding that needs tables. A name means what it means to iconv(3). */
import type { Codec } from "../codec.ts";
import { LibcTable } from "./libc-table.ts";
import { liteTable } from "./lite-table.ts";
import { StreamCodec } from "./stream-codec.ts";
import { TableCodec } from "./table-codec.ts";

/**
 * The encodings whose tables in iconv-lite are exactly the C library's, as a test checks. Its others are supersets or
 * vendors' variants: its Shift_JIS is really CP932, and its GB2312 is GBK.
 */
export const AGREED = [
  ...[2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16].map((part) => `ISO-8859-${part}`),
  ...[874, 1250, 1251, 1252, 1253, 1254, 1256, 1257].map((page) => `WINDOWS-${page}`),
  ...[437, 737, 775, 850, 852, 855, 857, 858, 860, 861, 862, 863, 865, 866, 869].map((page) => `CP${page}`),
  ...["R", "T", "U"].map((variant) => `KOI8-${variant}`),
];

/** Names in common use that the C library does not know. */
const ALIASES = new Map([
  ["shiftjis", "SHIFT_JIS"],
  ["xsjis", "SHIFT_JIS"],
  ["windows31j", "CP932"],
  ["xgbk", "GBK"],
  ["csbig5", "BIG5"],
  ["ksc5601", "CP949"],
  ["ksc56011987", "CP949"],
]);

function keyOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/[-_]/g, "")
    .replace(/^(?:windows|win|ms)?(\d{3,4})$/, "cp$1");
}

export function legacyCodec(name: string): Codec | undefined {
  if (!/^[\w.:-]+$/.test(name)) return undefined;
  const key = keyOf(name);
  const agreed = AGREED.find((known) => keyOf(known) === key);
  if (agreed !== undefined) return liteCodec(agreed);
  // What the C library lacks, as it does in a chroot without its modules, iconv-lite may still have.
  return libcCodec(name) ?? libcCodec(ALIASES.get(key) ?? key) ?? liteCodec(name);
}

function liteCodec(name: string): Codec | undefined {
  const table = liteTable(name);
  return table && new TableCodec(table);
}

function libcCodec(name: string): Codec | undefined {
  const table = LibcTable.named(name);
  if (table === undefined) return undefined;
  return table.extendsAscii && !table.combines
    ? new TableCodec(table)
    : new StreamCodec(name, table.extendsAscii);
}
