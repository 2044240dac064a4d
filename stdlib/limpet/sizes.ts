/** Numbers of bytes, in the units that people use. */
import { fromBigInt, real } from "../../shell/api/numbers.ts";
import { Library, miscError, named, outOfRange, text, truth } from "../../shell/api/primitives.ts";
import { Str } from "../../shell/api/values.ts";
import { PREFIXES, sizeText } from "./display/sizes.ts";

export const library = new Library("computes");

library.define(
  "format-size bytes si?",
  [real, named(truth, false)],
  'Return BYTES as text such as "1.5 MiB". With #:si? #t, use powers of 1000, as in "1.6 MB".',
  (bytes, si) => {
    if (!Number.isFinite(bytes)) throw outOfRange(new Str(String(bytes)), 1);
    return sizeText(bytes, si);
  },
);

library.define(
  "parse-size text",
  [text],
  'Return the number of bytes that TEXT means. "2K", "2Ki" and "2 KiB" are 2048, and "2 kB" is 2000.',
  (given) => {
    const found = /^(?=\.?\d)(\d*)(?:\.(\d*))?\s*(?:([kmgtpe])(i?)(b?)|b|bytes?)?$/i.exec(given.trim());
    if (found === null) throw miscError("Not a size such as 512, 10K or 1.5 GB: ~S", [new Str(given)]);
    const [, whole, fraction = "", prefix, binary, suffix] = found;
    const power = prefix === undefined ? 0 : PREFIXES.indexOf(prefix.toUpperCase()) + 1;
    const unit = (suffix && !binary ? 1000n : 1024n) ** BigInt(power);
    const scale = 10n ** BigInt(fraction.length);
    return fromBigInt((BigInt(whole + fraction) * unit + scale / 2n) / scale);
  },
);
