/** The operators of `${...}` that change each value by itself: `#`, `%`, `/`, `^` and `,`. */
import { quoteWildcards, type Wildcards } from "../../patterns/glob/wildcards.ts";
import { joinBytes } from "../grammar/escapes.ts";
import type { Operator, Part } from "../grammar/tree.ts";
import type { Shell } from "../shell.ts";
import { asBytes, countsBytes, NOT_ASCII } from "../state/locale.ts";
import type { OperandCompiler } from "./operands.ts";
import { countsCharacters, wildcardsFor } from "./patterns.ts";

type Change = (text: string) => string;

/** Gives what expands the operands, once, and then gives the change to make to each value. */
export function compileStringOperator(
  words: OperandCompiler,
  operator: Extract<Operator, { kind: "strip" | "replace" | "case" }>,
): () => Change {
  const { shell } = words;
  const patternText = words.escaped(operator.pattern, quoteWildcards);
  const { options } = shell;
  if (operator.kind === "replace") {
    const replacementText = words.escaped(operator.replacement, (text) =>
      options.patsub_replacement ? text.replace(/[&\\]/g, "\\$&") : text,
    );
    const mayAnchor = !operator.all && !startsQuoted(operator.pattern);
    let last: { key: readonly unknown[]; change: Change } | undefined;
    const prepare = (given: string, written: string): Change => {
      const anchor = mayAnchor && (given[0] === "#" || given[0] === "%") ? given[0] : "";
      const replacement = replacementFrom(written, options.patsub_replacement);
      const pattern = given.slice(anchor.length);
      if (given === "") return (text) => text;
      return withPattern(shell, pattern, options.nocasematch, (wildcards, text) =>
        replace(wildcards, text, anchor, operator.all, replacement),
      );
    };
    return () => {
      const key = [
        patternText(),
        replacementText(),
        options.extglob,
        options.nocasematch,
        options.patsub_replacement,
      ] as const;
      if (!last?.key.every((part, i) => part === key[i])) last = { key, change: prepare(key[0], key[1]) };
      return last.change;
    };
  }
  const { sign } = operator;
  const longest = sign.length === 2;
  let change: (wildcards: Wildcards, text: string) => string;
  if (operator.kind === "case") change = (wildcards, text) => changeCase(text, sign, wildcards);
  else if (sign[0] === "#")
    change = (wildcards, text) => text.slice(Math.max(0, wildcards.endOfMatch(text, 0, longest)));
  else change = (wildcards, text) => cutAt(text, wildcards.startOfSuffix(text, longest));
  const anyCharacter = operator.kind === "case" && operator.pattern.length === 0;
  let last: { pattern: string; extended: boolean; change: Change } | undefined;
  return () => {
    const pattern = anyCharacter ? "?" : patternText();
    if (last?.pattern !== pattern || last.extended !== options.extglob)
      last = { pattern, extended: options.extglob, change: withPattern(shell, pattern, false, change) };
    return last.change;
  };
}

/** In a locale without UTF-8, `?` matches one byte. */
function withPattern(
  shell: Shell,
  pattern: string,
  ignoreCase: boolean,
  change: (wildcards: Wildcards, text: string) => string,
): Change {
  const { extglob } = shell.options;
  const wildcards = wildcardsFor(pattern, extglob, ignoreCase);
  if (!countsCharacters(pattern)) return (text) => change(wildcards, text);
  return (text) =>
    NOT_ASCII.test(text) && countsBytes(shell)
      ? joinBytes(change(wildcardsFor(asBytes(pattern), extglob, ignoreCase), asBytes(text)))
      : change(wildcards, text);
}

function startsQuoted([first]: readonly Part[]): boolean {
  return first?.kind === "double-quoted" || (first?.kind === "text" && first.quoted);
}

function cutAt(text: string, end: number): string {
  return end < 0 ? text : text.slice(0, end);
}

/** An unquoted `&` stands for what was matched. */
function replacementFrom(text: string, expandsAmpersands: boolean): Change {
  if (!expandsAmpersands || !(text.includes("&") || text.includes("\\"))) return () => text;
  return (matched) => text.replace(/\\([&\\])|&/g, (_, escaped?: string) => escaped ?? matched);
}

function replace(
  wildcards: Wildcards,
  text: string,
  anchor: string,
  all: boolean,
  replacement: Change,
): string {
  if (anchor !== "") {
    const at = anchor === "#" ? wildcards.endOfMatch(text, 0, true) : wildcards.startOfSuffix(text, true);
    if (at < 0) return text;
    return anchor === "#"
      ? replacement(text.slice(0, at)) + text.slice(at)
      : text.slice(0, at) + replacement(text.slice(at));
  }
  let result = "";
  let from = 0;
  for (let match; (match = wildcards.search(text, from));) {
    const [start, end] = match;
    // After an empty match one character is kept, so that the search moves on.
    const next = end > start ? end : end + (text.codePointAt(end)! > 0xffff ? 2 : 1);
    result += text.slice(from, start) + replacement(text.slice(start, end)) + text.slice(end, next);
    from = next;
    if (!all || from >= text.length) break;
  }
  return result + text.slice(from);
}

/** `sign` is `^`, `,` or `~`, doubled to change more than the first character. */
export function changeCase(text: string, sign: string, only?: Wildcards): string {
  const everyCharacter = only === undefined || only.matchesAnyCharacter;
  if (everyCharacter && sign[0] !== "~" && sign.length === 2 && !NOT_ASCII.test(text))
    return sign === "^^" ? text.toUpperCase() : text.toLowerCase();
  return text.replace(sign.length === 2 ? /./gsu : /^./su, (char) => {
    if (!everyCharacter && !only.matches(char)) return char;
    const upper = char.toUpperCase();
    const changed = sign[0] === "^" || (sign[0] === "~" && upper !== char) ? upper : char.toLowerCase();
    return changed.length === char.length ? changed : char;
  });
}
