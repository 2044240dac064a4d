/** Which values of TZ the C library understands. tzset(3) describes them. */
import { readFile } from "../../../posix/descriptors.ts";
import { getenv } from "../../../posix/environment.ts";
import { fileType, S_IFREG, tryStat } from "../../../posix/files.ts";

const NAME = "(?:[A-Za-z]{3,}|<[A-Za-z0-9+-]{3,}>)";
const MINUTES = "(?::[0-5]?\\d){0,2}";
const OFFSET = `[-+]?(?:[01]?\\d|2[0-4])${MINUTES}`;
const DAY = "(?:J?\\d{1,3}|M(?:0?[1-9]|1[0-2])\\.[1-5]\\.[0-6])";
const CHANGE = `,${DAY}(?:/[-+]?\\d{1,3}${MINUTES})?`;
/** Such as CET-1CEST,M3.5.0,M10.5.0/3. */
const RULE = new RegExp(`^${NAME}${OFFSET}(?:${NAME}(?:${OFFSET})?(?:${CHANGE}${CHANGE})?)?$`);

export function isKnownZone(zone: string): boolean {
  const name = zone.replace(/^:/, "");
  // These two are right even on a machine that has no zone files.
  return name === "UTC" || name === "GMT" || RULE.test(name) || isZoneFile(name);
}

/** The folder of zones also holds tables, such as zone.tab. */
function isZoneFile(name: string): boolean {
  const file = name[0] === "/" ? name : `${getenv("TZDIR") || "/usr/share/zoneinfo"}/${name}`;
  return fileType(tryStat(file)) === S_IFREG && readFile(file).toString("latin1", 0, 4) === "TZif";
}
