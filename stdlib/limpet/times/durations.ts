/** Lengths of time, as text. A day is 24 hours here; months and years have no fixed length. */
import { timeError } from "./parsing.ts";

const UNITS: [names: RegExp, seconds: number][] = [
  [/^(w|wks?|weeks?)$/i, 604800],
  [/^(d|days?)$/i, 86400],
  [/^(h|hrs?|hours?)$/i, 3600],
  [/^(m|[Mm]ins?|[Mm]inutes?)$/, 60],
  [/^(s|secs?|seconds?)$/i, 1],
  [/^(ms|msecs?|milliseconds?)$/i, 1e-3],
  [/^([uµμ]s|microseconds?)$/i, 1e-6],
  [/^(ns|nanoseconds?)$/i, 1e-9],
];

const AMOUNT = String.raw`(\d+(?:\.\d*)?|\.\d+)`;
const TERM = new RegExp(String.raw`${AMOUNT}\s*(\p{L}+)(?:,?\s+and\s+|,?\s*)`, "guy");
const BARE = new RegExp(`^${AMOUNT}$`);
const ISO = new RegExp(
  `^P(?=.)(?:${AMOUNT}W)?(?:${AMOUNT}D)?(?:T(?=.)(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`,
  "i",
);
/** As ps prints it, with or without days: 2-03:04:05. */
const CLOCK = /^(?:(\d+)-)?(\d+):([0-5]\d):([0-5]\d(?:\.\d+)?)$/;

export function parseDuration(text: string): number {
  const [, sign, body] = /^([-+]?)(.*)$/s.exec(text.trim())!;
  const seconds = unsignedSeconds(body, (reason) => timeError("duration", text, reason));
  return (sign === "-" ? -1 : 1) * Number(seconds.toFixed(9));
}

function unsignedSeconds(body: string, failure: (reason: string) => unknown): number {
  if (BARE.test(body)) return Number(body);
  const fixed =
    ISO.exec(body.replace(",", "."))?.slice(1) ?? (CLOCK.test(body) && ["0", ...CLOCK.exec(body)!.slice(1)]);
  if (fixed) return fixed.reduce((sum, amount, i) => sum + Number(amount ?? 0) * UNITS[i][1], 0);
  if (/^P\d+[YM]|\d\s*(y|years?|mo|months?)(?!\p{L})/iu.test(body))
    throw failure("months and years have no fixed length; time-add counts them");
  const terms = [...body.matchAll(TERM)];
  if (terms.length === 0 || terms.map(([term]) => term).join("") !== body)
    throw failure('it is not like "90s", "1h30m", "2 days", "01:30:00" or "PT1H30M"');
  return terms.reduce((sum, [, amount, name]) => {
    const unit = UNITS.find(([names]) => names.test(name));
    if (unit === undefined) throw failure(`${name} is not one of the units w, d, h, m, s, ms, us and ns`);
    return sum + Number(amount) * unit[1];
  }, 0);
}

/** To the millisecond. */
export function formatDuration(seconds: number): string {
  let left = Math.round(1000 * Math.abs(seconds));
  if (left === 0) return "0s";
  let text = seconds < 0 ? "-" : "";
  if (left < 1000) return `${text}${left}ms`;
  for (const [letter, length] of Object.entries({ d: 86400_000, h: 3600_000, m: 60_000 })) {
    if (left >= length) text += `${Math.floor(left / length)}${letter}`;
    left %= length;
  }
  return left === 0 ? text : `${text}${left / 1000}s`;
}
