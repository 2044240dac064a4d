/**
 * Hides secrets in the text that limpet prints. Secrets are found by their text and not by their type, so they
 * stay hidden in any string that a script builds from them.
 */
import { writtenString } from "./atoms.ts";
import { MASK, secretTexts } from "../values/secrets.ts";

/** Shell quoting adds only these characters, however deeply it is nested, so the search for a secret ignores them. */
const QUOTES = /['"\\]/g;

type Range = [start: number, end: number];

/** `text`, with `***` for each secret in it. Mask a text before it is cut short or broken into lines. */
export function masked(text: string): string {
  if (secretTexts.size === 0) return text;
  const bare = text.replace(QUOTES, "");
  let offsets: number[] | undefined;
  const found: Range[] = [];
  for (const spelling of new Set([...secretTexts].flatMap(spellingsOf))) {
    for (const range of occurrences(spelling, text)) found.push(range);
    const unquoted = spelling.replace(QUOTES, "");
    // If a secret is mostly quotes, the few letters that remain would match all over the text.
    if (2 * unquoted.length < spelling.length) continue;
    for (const [start, end] of occurrences(unquoted, bare)) {
      offsets ??= Array.from(text.matchAll(/[^'"\\]/g), ({ index }) => index);
      found.push([offsets[start], offsets[end - 1] + 1]);
    }
  }
  // Secrets that overlap become one mask, so that no part of either is left.
  let [result, done] = ["", 0];
  for (const [start, end] of found.sort(([a], [b]) => a - b)) {
    if (start >= done) result += text.slice(done, start) + MASK;
    done = Math.max(done, end);
  }
  return result + text.slice(done);
}

function* occurrences(part: string, text: string): Generator<Range> {
  for (let at = -1; (at = text.indexOf(part, at + 1)) >= 0;) yield [at, at + part.length];
}

/**
 * The ways in which a secret may be written: as it is, escaped for a Scheme or JSON string, and encoded for a URL.
 */
function spellingsOf(secret: string): string[] {
  if (secret.trim() === "") return [];
  // A secret that was read from a file often ends in a newline, which the script then trims.
  return [secret, secret.trim()].flatMap((text) => [
    text,
    writtenString(text).slice(1, -1),
    JSON.stringify(text).slice(1, -1),
    text.replace(/[^\w.~-]+/g, (run) => Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&")),
  ]);
}
