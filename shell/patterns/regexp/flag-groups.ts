/**
 * Groups that turn flags on or off, such as `(?i:a)` and `(?-s:.)`. V8 reads them only from Node 23 on, so on every
 * version they are rewritten to a pattern that needs no flag but `u`.
 */
import { CodeSet } from "../../runtime/text/code-set.ts";
import { classMembers } from "./translate.ts";

/** The opening of such a group in a pattern. The first submatch is its change of flags, such as `i-s`. */
export const FLAG_GROUP = /\(\?([ims]+(?:-[ims]*)?|-[ims]+):/;

/** What stands for that opening until `withoutFlags` sees it. Every V8 accepts it, and its assertion always holds. */
export function flagGroupOpening(change: string): string {
  if (/([ims]).*\1/.test(change)) throw new SyntaxError("Repeated flag in flag group");
  return `(?:(?!\\b\\B~${change})`;
}

export function hasFlagGroups(source: string): boolean {
  return source.includes("(?!\\b\\B~");
}

const TOKEN = new RegExp(
  [
    /\(\?:\(\?!\\b\\B~(?<change>[ims-]+)\)/,
    /(?<open>\((?:\?(?:<?[=!]|:|<[^>]+>))?)/,
    /(?<reference>\\[1-9]\d*|\\k<[^>]+>)/,
    /(?<syntax>[)|*+?.^$]|\{[\d,]+\}|\\[bB])/,
    // What is left matches one character.
    /\[(?:\\[^]|[^\\\]])*\]|\\[pPu]\{[^}]*\}|\\u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|\\u\w{4}|\\x\w\w|\\c\w|\\?[^]/,
  ]
    .map((part) => part.source)
    .join("|"),
  "gu",
);

const NOT_LINE_END = "[^\\n\\r\\u2028\\u2029]";

/** A source that matches under the flag `u` alone as `source`, which V8 has accepted, does under `flags`. */
export function withoutFlags(source: string, flags: string): string {
  const outer: string[] = [];
  let result = "";
  for (const { 0: token, groups } of source.matchAll(TOKEN)) {
    const { change, open, reference, syntax } = groups!;
    if (change !== undefined || open !== undefined) outer.push(flags);
    if (change !== undefined) {
      const [on, off = ""] = change.split("-");
      flags = [...(flags + on)].filter((flag) => !off.includes(flag)).join("");
      result += "(?:";
    } else if (token === ")") {
      flags = outer.pop()!;
      result += token;
    } else if (token === "." && flags.includes("s")) result += "[^]";
    else if (token === "^" && flags.includes("m")) result += `(?<!${NOT_LINE_END})`;
    else if (token === "$" && flags.includes("m")) result += `(?!${NOT_LINE_END})`;
    else if (open !== undefined || syntax !== undefined || !flags.includes("i")) result += token;
    else if (reference === undefined) result += inAnyCase(token);
    else throw new SyntaxError("A back-reference cannot ignore case in a pattern that has a flag group");
  }
  return result;
}

let casedCharacters: string[] | undefined;

/** `atom` matches one character. Only those that have another case can fare differently under the flag `i`. */
function inAnyCase(atom: string): string {
  casedCharacters ??= CodeSet.matching("[\\p{Changes_When_Casemapped}\\p{Changes_When_Casefolded}\\p{Cased}]")
    .members()
    .map((code) => String.fromCodePoint(code));
  const [exact, caseless] = [new RegExp(atom, "u"), new RegExp(atom, "iu")];
  const gained: number[] = [];
  const lost: number[] = [];
  for (const char of casedCharacters) {
    const wanted = caseless.test(char);
    if (wanted !== exact.test(char)) (wanted ? gained : lost).push(char.codePointAt(0)!);
  }
  const set = (codes: number[]) => `[${classMembers(CodeSet.of(codes).bounds)}]`;
  return `(?:${lost.length > 0 ? `(?!${set(lost)})` : ""}${atom}${gained.length > 0 ? `|${set(gained)}` : ""})`;
}
