/** Reading a cron expression. */

export interface Schedule {
  readonly seconds: ReadonlySet<number>;
  readonly minutes: ReadonlySet<number>;
  readonly hours: ReadonlySet<number>;
  readonly days: ReadonlySet<number>;
  readonly months: ReadonlySet<number>;
  /** From 0 for Sunday. */
  readonly weekdays: ReadonlySet<number>;
  /** Neither day field starts with a star, so a day need match only one of them. */
  readonly eitherDay: boolean;
  /** Neither the minute nor the hour starts with a star, so it means times of day and not intervals. */
  readonly fixedTime: boolean;
}

export class CronError {
  constructor(readonly reason: string) {}
}

export const NEVER_COMES = "that day never comes";

type Field = readonly [label: string, low: number, high: number, names?: string];

const FIELDS: readonly Field[] = [
  ["second", 0, 59],
  ["minute", 0, 59],
  ["hour", 0, 23],
  ["day of the month", 1, 31],
  ["month", 1, 12, "january february march april may june july august september october november december"],
  ["day of the week", 0, 7, "sunday monday tuesday wednesday thursday friday saturday"],
];

const NICKNAMES: Readonly<Record<string, string>> = {
  "@yearly": "0 0 1 1 *",
  "@annually": "0 0 1 1 *",
  "@monthly": "0 0 1 * *",
  "@weekly": "0 0 * * 0",
  "@daily": "0 0 * * *",
  "@midnight": "0 0 * * *",
  "@hourly": "0 * * * *",
};

const MONTH_LENGTHS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

export function parseCron(expression: string): Schedule {
  const text = expression.trim().toLowerCase();
  if (text[0] === "@" && !NICKNAMES[text])
    throw new CronError(`expected one of ${Object.keys(NICKNAMES).join(" ")}`);
  const words = (text[0] === "@" ? NICKNAMES[text] : text).match(/\S+/g) ?? ([] as string[]);
  if (words.length === 5) words.unshift("0");
  if (words.length !== 6) throw new CronError(`expected 5 fields, or 6 with seconds, not ${words.length}`);
  const [seconds, minutes, hours, days, months, weekdays] = words.map((word, i) =>
    parseField(word, FIELDS[i]),
  );
  if (weekdays.delete(7)) weekdays.add(0);
  const starred = words.map((word) => word[0] === "*");
  const eitherDay = !starred[3] && !starred[5];
  if (!eitherDay && [...months].every((month) => Math.min(...days) > MONTH_LENGTHS[month - 1])) {
    throw new CronError(NEVER_COMES);
  }
  return {
    seconds,
    minutes,
    hours,
    days,
    months,
    weekdays,
    eitherDay,
    fixedTime: !starred[1] && !starred[2],
  };
}

function parseField(word: string, field: Field): Set<number> {
  const [label, low, high] = field;
  const values = new Set<number>();
  for (const item of word.split(",")) {
    const parts = /^(?:\*|(\w+)(?:-(\w+))?)(?:\/(\d+))?$/.exec(item);
    if (parts === null) throw new CronError(`cannot read the ${label} "${item}"`);
    const [, from, to, step] = parts;
    const first = from === undefined ? low : parseValue(from, field);
    let last = to !== undefined ? parseValue(to, field) : from === undefined || step ? high : first;
    // A range of weekdays may end on Sunday.
    if (high === 7 && last === 0 && first > 0) last = 7;
    if (first > last) throw new CronError(`the ${label} "${item}" runs backwards`);
    if (Number(step) === 0) throw new CronError(`the ${label} "${item}" has a step of 0`);
    for (let value = first; value <= last; value += Number(step ?? 1)) values.add(value);
  }
  return values;
}

function parseValue(word: string, [label, low, high, names = ""]: Field): number {
  const named = word.length < 3 ? -1 : names.split(" ").findIndex((name) => name.startsWith(word));
  const value = /^\d+$/.test(word) ? Number(word) : low + named;
  if (value < low || value > high)
    throw new CronError(`the ${label} must be from ${low} to ${high}, not "${word}"`);
  return value;
}
