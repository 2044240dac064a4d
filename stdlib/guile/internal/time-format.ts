/** The codes of `strftime` that GNU's `date` and Guile have, and that the C library lacks or gets wrong. */
import { type BrokenDownTime, inZone, mktime, OFFSET_FIELD, strftime } from "../../../posix/calendar.ts";
import { EOVERFLOW, Errno } from "../../../posix/errno.ts";

const MONTH_FIELD = 4;
const SUMMER_TIME_FIELD = 8;
const WIDEST = 1 << 24;

/** Any code: its flags, its width and its letter. Every one must be matched, so that "%%N" stays as it is. */
const CODE = /%([-_0^#+]*)(\d*)[EO]?(:{1,3}z|[^])/g;

export function formatTime(format: string, time: BrokenDownTime): string {
  const filledIn = format.replace(CODE, (whole, flags: string, digits: string, letter: string) => {
    if (Number(digits) > WIDEST) throw new Errno(EOVERFLOW);
    const style = {
      pad: flags.replace(/[#^]/g, "").at(-1),
      width: digits === "" ? undefined : Number(digits),
    };
    return ownCode(letter, style, time) ?? forLibrary(whole, style);
  });
  return strftime(filledIn, time);
}

interface Style {
  /** "-" for no padding, "_" for spaces, and "0" or "+" for zeros. */
  readonly pad: string | undefined;
  readonly width: number | undefined;
}

/** The C library has no flag "+", and pads to a width even after "-". */
function forLibrary(code: string, { pad }: Style): string {
  return code.replace(
    /^%([-_0^#+]*)(\d*)/,
    (_, flags: string, width: string) => `%${flags.replaceAll("+", "0")}${pad === "-" ? "" : width}`,
  );
}

function ownCode(letter: string, style: Style, time: BrokenDownTime): string | undefined {
  switch (letter) {
    case "q":
      return padded("", String(Math.trunc(time.fields[MONTH_FIELD] / 3) + 1), 1, style);
    case "N": {
      // A broken-down time has whole seconds. The width is the number of decimals, which are padded on the right.
      const { pad, width } = style;
      return pad === "-" ? "0" : "0".padEnd(width || 9, pad === "_" ? " " : "0");
    }
    case "s": {
      const seconds = secondsOf(time);
      return padded(seconds < 0 ? "-" : "", String(Math.abs(seconds)), 1, style);
    }
    case "z":
    case ":z":
    case "::z":
    case ":::z":
      // A time that does not say whether it is summer time has no known offset.
      return time.fields[SUMMER_TIME_FIELD] < 0 ? "" : offsetText(time, letter.length - 1, style);
    default:
      return undefined;
  }
}

/** The time's own offset counts, and not the local zone. But what `strptime` read without an offset is local. */
function secondsOf(time: BrokenDownTime): number {
  const offset = time.fields[OFFSET_FIELD];
  if (time.zone === undefined && offset === 0) return mktime(time).seconds;
  const wall = { ...time, fields: time.fields.with(SUMMER_TIME_FIELD, 0) };
  return inZone("UTC0", () => mktime(wall).seconds) - offset;
}

/** With no colon it is +hhmm, with one +hh:mm, with two +hh:mm:ss, and with three as many parts as it needs. */
function offsetText({ fields, zone }: BrokenDownTime, colons: number, style: Style): string {
  const offset = fields[OFFSET_FIELD];
  const sign = offset < 0 || (offset === 0 && zone?.[0] === "-") ? "-" : "+";
  const size = Math.abs(offset);
  const [hours, minutes, seconds] = [Math.floor(size / 3600), Math.floor(size / 60) % 60, size % 60];
  if (colons === 0) return padded(sign, String(100 * hours + minutes), 5, style);
  const count = colons < 3 ? colons : seconds > 0 ? 2 : minutes > 0 ? 1 : 0;
  const rest = [minutes, seconds].slice(0, count).map((part) => `:${String(part).padStart(2, "0")}`);
  return padded(sign, hours + rest.join(""), 3 + 3 * count, style);
}

function padded(sign: string, digits: string, usual: number, { pad, width = usual }: Style): string {
  if (pad === "-") return sign + digits;
  return pad === "_" ? (sign + digits).padStart(width) : sign + digits.padStart(width - sign.length, "0");
}
