/** The syntax of a crontab, as crontab(5) describes it. */
import { CronError, NEVER_COMES, parseCron } from "./expression.ts";

export type Line = { readonly number: number } & (
  | { readonly kind: "setting"; readonly name: string; readonly value: string }
  | {
      readonly kind: "job";
      readonly schedule: string;
      /** Whether the date ever occurs. People switch a job off by giving it a day such as 31 February. */
      readonly comes: boolean;
      readonly user: string | undefined;
      readonly command: string;
      readonly input: string;
    }
  | { readonly kind: "mistake"; readonly reason: string }
);

const SETTING = /^(?:"([^"=]+)"|'([^'=]+)'|([^\s=]+))\s*=\s*(.*)$/s;
const WEEKDAY =
  "(?:\\d+|sun(?:day)?|mon(?:day)?|tue(?:sday)?|wed(?:nesday)?|thu(?:rsday)?|fri(?:day)?|sat(?:urday)?)";
/** A word that is taken for one more field of the time, since no command looks like it. */
const TIME_FIELD = new RegExp(`^(?:[*?]|${WEEKDAY})(?:[-,/](?:\\*|${WEEKDAY}))*$`, "i");
const FIELD_NAMES = ["minute", "hour", "day of the month", "month", "day of the week"];

/** A `system` crontab has a user's name after the time. Blank lines and comments give nothing. */
export function parseCrontab(text: string, system: boolean): Line[] {
  if (text.includes("\0")) {
    const number = text.slice(0, text.indexOf("\0")).split("\n").length;
    return [
      { number, kind: "mistake", reason: "the file has a NUL byte; if it is UTF-16, save it as UTF-8" },
    ];
  }
  return text.split(text.includes("\n") ? /\r*\n|\r$/ : "\r").flatMap((line, index) => {
    // This also removes a byte-order mark.
    const active = line.trimStart();
    if (active === "" || active[0] === "#") return [];
    try {
      return parseLine(active, index + 1, system);
    } catch (thrown) {
      if (!(thrown instanceof CronError)) throw thrown;
      return { number: index + 1, kind: "mistake", reason: thrown.reason };
    }
  });
}

function parseLine(line: string, number: number, system: boolean): Line {
  const setting = SETTING.exec(line);
  if (setting !== null) {
    const name = setting[1] ?? setting[2] ?? setting[3];
    return { number, kind: "setting", name, value: unquoted(name, setting[4].trimEnd()) };
  }
  if (/^export\s/.test(line)) throw new CronError('a variable is set with NAME=value, and no "export"');
  const words = new Words(line);
  const schedule = takeSchedule(words);
  const comes = schedule === "@reboot" || dayComes(schedule);
  const user = system ? words.take() : undefined;
  const [command, ...input] = splitAtPercents(words.rest);
  if (command.trim() === "")
    throw new CronError(system ? "expected a user and a command after the time" : "the command is missing");
  return { number, kind: "job", schedule, comes, user, command, input: withLastNewline(input.join("\n")) };
}

class Words {
  constructor(public rest: string) {}

  get next(): string {
    return /^\S*/.exec(this.rest)![0];
  }

  take(): string {
    const word = this.next;
    this.rest = this.rest.slice(word.length).trimStart();
    return word;
  }
}

function takeSchedule(words: Words): string {
  if (words.next[0] === "@") return words.take().toLowerCase();
  const fields = FIELD_NAMES.map(() => words.take());
  const missing = fields.indexOf("");
  if (missing >= 0) {
    dayComes(fields.map((field) => field || "*").join(" "));
    throw new CronError(`the ${FIELD_NAMES[missing]} is missing`);
  }
  if (TIME_FIELD.test(words.next)) fields.push(words.take());
  // Some schedulers take a year after the six fields.
  if (fields.length === 6 && words.next === "*") words.take();
  else if (fields.length === 6 && /^[\d*][\d*,/-]*$/.test(words.next))
    throw new CronError(`the year must be * or left out, not "${words.next}"`);
  return fields.join(" ");
}

function dayComes(schedule: string): boolean {
  try {
    parseCron(schedule);
    return true;
  } catch (thrown) {
    if (!(thrown instanceof CronError)) throw thrown;
    if (thrown.reason === NEVER_COMES) return false;
    throw schedule[0] === "@"
      ? new CronError(`unknown nickname "${schedule}": ${thrown.reason} @reboot`)
      : thrown;
  }
}

function unquoted(name: string, value: string): string {
  const quote = value[0];
  if (quote !== '"' && quote !== "'") return value;
  if (!value.includes(quote, 1)) throw new CronError(`the value of ${name} has no closing quote`);
  return value.endsWith(quote) ? value.slice(1, -1) : value;
}

/** `\%` is a percent sign. Any other backslash stays, and so does the character after it. */
function splitAtPercents(text: string): string[] {
  const parts = [""];
  for (const [token] of text.matchAll(/\\.?|%|[^\\%]+/gs)) {
    if (token === "%") parts.push("");
    else parts[parts.length - 1] += token === "\\%" ? "%" : token;
  }
  return parts;
}

function withLastNewline(input: string): string {
  return input === "" || input.endsWith("\n") ? input : `${input}\n`;
}
