/** The classes such as `[:alpha:]`, for globs and every kind of regexp. Their members are those of libc's UTF-8 locales. */
import { CodeSet } from "../runtime/text/code-set.ts";
import { HEX_DIGIT } from "../runtime/text/classes.ts";

const { matching, within } = CodeSet;

const ALNUM = "\\p{Alphabetic}\\p{Nd}";
const UNPRINTABLE = "\\p{Cc}\\p{Cn}\\p{Cs}\\u2028\\u2029";
const BLANK = "\\t \\u1680\\u2000-\\u2006\\u2008-\\u200a\\u205f\\u3000";

export const WORD = matching(`[${ALNUM}_]`);
export const SPACE = matching(`[${BLANK}\\n-\\r\\u2028\\u2029]`);

export const POSIX_CLASSES: ReadonlyMap<string, CodeSet> = new Map([
  ["alpha", matching(`(?![0-9])[${ALNUM}]`)],
  ["digit", within(0x30, 0x3a)],
  ["alnum", matching(`[${ALNUM}]`)],
  ["upper", matching("[\\p{Uppercase}\\p{Lt}]")],
  ["lower", matching("[\\p{Lowercase}\\u01c5\\u01c8\\u01cb\\u01f2]")],
  ["xdigit", HEX_DIGIT],
  ["space", SPACE],
  ["blank", matching(`[${BLANK}]`)],
  ["cntrl", within(0, 0x20, 0x7f, 0xa0, 0x2028, 0x202a)],
  ["print", matching(`[^${UNPRINTABLE}]`)],
  ["graph", matching(`[^${UNPRINTABLE}${BLANK}]`)],
  ["punct", matching(`[^${UNPRINTABLE}${BLANK}${ALNUM}]`)],
]);
