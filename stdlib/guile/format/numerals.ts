/** Integers in English words and in Roman numerals, for `~r`. */

const UNITS =
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen " +
  "seventeen eighteen nineteen";
const TENS = "twenty thirty forty fifty sixty seventy eighty ninety";
/** What precedes "illion" in the names of the powers of a thousand, from a million up. */
const ILLIONS =
  "m b tr quadr quint sext sept oct non dec undec duodec tredec quattuordec quindec sexdec septendec octodec " +
  "novemdec vigint";

const IRREGULAR_ORDINALS: Record<string, string | undefined> = {
  one: "first",
  two: "second",
  three: "third",
  five: "fifth",
  eight: "eighth",
  nine: "ninth",
  twelve: "twelfth",
};

export function cardinal(n: bigint): string {
  if (n < 0n) return `minus ${cardinal(-n)}`;
  const digits = n.toString();
  const groups: string[] = [];
  for (let end = digits.length, power = 0; end > 0; end -= 3, power++) {
    const group = Number(digits.slice(Math.max(0, end - 3), end));
    if (group > 0) groups.push(belowThousand(group) + scaleName(power));
  }
  return groups.reverse().join(", ") || "zero";
}

export function ordinal(n: bigint): string {
  return cardinal(n).replace(
    /[a-z]+$/,
    (word) => IRREGULAR_ORDINALS[word] ?? `${word.replace(/y$/, "ie")}th`,
  );
}

function belowThousand(n: number): string {
  if (n < 20) return UNITS.split(" ")[n];
  if (n < 100) return TENS.split(" ")[Math.floor(n / 10) - 2] + (n % 10 ? `-${belowThousand(n % 10)}` : "");
  return `${belowThousand(Math.floor(n / 100))} hundred${n % 100 ? ` ${belowThousand(n % 100)}` : ""}`;
}

function scaleName(power: number): string {
  if (power < 2) return power === 0 ? "" : " thousand";
  const prefix = ILLIONS.split(" ")[power - 2];
  return prefix ? ` ${prefix}illion` : ` times ten to the ${ordinal(BigInt(3 * power))} power`;
}

/** In the old style, nothing is subtracted: 4 is IIII. */
export function roman(n: number, oldStyle: boolean): string {
  let text = "M".repeat(Math.floor(n / 1000));
  for (const [unit, [one, five, ten]] of [
    [100, "CDM"],
    [10, "XLC"],
    [1, "IVX"],
  ] as const) {
    const digit = Math.floor(n / unit) % 10;
    if (!oldStyle && digit % 5 === 4) text += one + (digit === 4 ? five : ten);
    else text += (digit >= 5 ? five : "") + one.repeat(digit % 5);
  }
  return text;
}
