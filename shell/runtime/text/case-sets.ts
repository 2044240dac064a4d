/** Case-insensitive versions of sets of characters. */
import { downcase, upcase } from "./case.ts";
import { CodeSet } from "./code-set.ts";

/** No script above this has case. */
const CASE_LIMIT = 0x1f000;

let cased: number[] | undefined;

/** The set that `test` defines, which differs from `set` only in characters that have another case. */
function varying(set: CodeSet, test: (code: number) => boolean): CodeSet {
  return CodeSet.where(test, () => {
    cased ??= CodeSet.within(
      ...CodeSet.matching("\\p{Changes_When_Casemapped}").boundsBelow(CASE_LIMIT),
    ).members();
    return set.difference(CodeSet.of(cased)).union(CodeSet.of(cased.filter(test))).bounds;
  });
}

/** The characters that are in `set` once they are in upper case. */
export function upcasedIn(set: CodeSet): CodeSet {
  return varying(set, (code) => set.has(upcase(code)));
}

/** The members of `set`, in every case. */
export function anyCase(set: CodeSet): CodeSet {
  return varying(set, (code) => set.has(code) || set.has(upcase(code)) || set.has(downcase(code)));
}
