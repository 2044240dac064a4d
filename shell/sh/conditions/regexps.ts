/** `=~`. A script that has none does not load the engine. */
import { EXTENDED, IGNORE_CASE, posixRegexp } from "../../patterns/regexp/posix-regexp.ts";
import { SchemeError } from "../../runtime/exceptions/errors.ts";
import { Str } from "../../runtime/values/string.ts";

/** The text of the match and of each group: none if there is no match, and undefined if the pattern is wrong. */
export function matchedGroups(pattern: string, text: string, ignoreCase: boolean): string[] | undefined {
  let regexp;
  try {
    regexp = posixRegexp(pattern, ignoreCase ? EXTENDED | IGNORE_CASE : EXTENDED);
  } catch (thrown) {
    if (thrown instanceof SchemeError) return undefined;
    throw thrown;
  }
  const subject = new Str(text);
  const spans = regexp.find(subject, 0, 0) ?? [];
  const groups = [];
  for (let i = 0; i < spans.length; i += 2)
    groups.push(spans[i] < 0 ? "" : text.slice(subject.offsetOf(spans[i]), subject.offsetOf(spans[i + 1])));
  return groups;
}
