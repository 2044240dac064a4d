/** Patterns as the shell's options make them: for `case` and its kin, and for the names of files. */
import { Cache } from "../../patterns/cache.ts";
import { search } from "../../patterns/glob/search.ts";
import { Wildcards } from "../../patterns/glob/wildcards.ts";
import { ShellError } from "../errors.ts";
import type { Shell } from "../shell.ts";
import { getVariable } from "../state/access.ts";
import { asBytes, collation, countsBytes, NOT_ASCII } from "../state/locale.ts";

/** By the options. */
const caches: Cache<Wildcards>[] = [];

export function wildcardsFor(pattern: string, extended: boolean, ignoreCase: boolean): Wildcards {
  const cache = (caches[Number(extended) + 2 * Number(ignoreCase)] ??= new Cache());
  return (
    cache.get(pattern) ?? cache.keep(pattern, new Wildcards(pattern, { extended, ignoreCase, lenient: true }))
  );
}

/**
 * Gives a function that matches as `case` does, or with `alwaysExtended` as `[[ ]]` does. It remembers its last pattern,
 * so each place in a script should have its own.
 */
export function patternMatcher(
  shell: Shell,
  alwaysExtended = false,
): (text: string, pattern: string) => boolean {
  const { options } = shell;
  let last:
    | { pattern: string; extended: boolean; ignoreCase: boolean; counts: boolean; wildcards: Wildcards }
    | undefined;
  return (text, pattern) => {
    const extended = alwaysExtended || options.extglob;
    const ignoreCase = options.nocasematch;
    if (last?.pattern !== pattern || last.extended !== extended || last.ignoreCase !== ignoreCase)
      last = {
        pattern,
        extended,
        ignoreCase,
        counts: countsCharacters(pattern),
        wildcards: wildcardsFor(pattern, extended, ignoreCase),
      };
    if (last.counts && NOT_ASCII.test(text) && countsBytes(shell))
      return wildcardsFor(asBytes(pattern), extended, ignoreCase).matches(asBytes(text));
    return last.wildcards.matches(text);
  };
}

/** Whether it matters to the pattern that in a locale without UTF-8 each byte is a character. */
export function countsCharacters(pattern: string): boolean {
  return pattern.includes("?") || pattern.includes("[");
}

/** The files that `pattern` matches, sorted. Undefined if it has no wildcard after all. */
export function matchingFiles(shell: Shell, pattern: string): string[] | undefined {
  const { options } = shell;
  const { extglob: extended, nocaseglob: ignoreCase } = options;
  if (pattern.split("/").every((part) => wildcardsFor(part, extended, false).literal !== undefined))
    return undefined;
  const ignored = getVariable(shell, "GLOBIGNORE")?.match(/(?:\[(?:\[:\w+:\]|[^\]])*\]|\\.|[^:])+/g) ?? [];
  const paths = search(
    pattern.replace(/\\[^]/g, (escape) => (escape[1] === "/" ? "/" : escape)),
    {
      extended,
      ignoreCase,
      lenient: true,
      dots: options.dotglob || ignored.length > 0,
      dotEntries: !options.globskipdots && ignored.length === 0,
      doubleStar: options.globstar ? "inclusive" : shell.host.deepGlobs ? "deep" : "plain",
    },
  );
  const isIgnored = (path: string, ignore: string) => {
    const [names, wanted] = [path.split("/"), ignore.split("/")];
    const matches = (part: string, i: number) => wildcardsFor(part, extended, ignoreCase).matches(names[i]);
    return (
      (names.length === wanted.length || ignore.endsWith("*")) &&
      wanted.length <= names.length &&
      wanted.every(matches)
    );
  };
  return [...new Set(paths)]
    .filter((path) => !ignored.some((ignore) => isIgnored(path, ignore)))
    .sort(collation(shell));
}

/** Adds the files that a field matches to `fields`, or else what the options say. `text` is the field without its quotes. */
export function addMatches(shell: Shell, pattern: string, text: string, fields: string[]): void {
  const paths = matchingFiles(shell, pattern);
  if (paths?.length === 0 && shell.options.failglob) throw new ShellError(`no match: ${text}`);
  if (paths === undefined || (paths.length === 0 && !shell.options.nullglob)) fields.push(text);
  else for (const path of paths) fields.push(path);
}
