/** Wildcards must match what the regexp that means the same does, at either end of a text and in its middle. */
import fc from "fast-check";
import { expect, test } from "vitest";
import { quoteWildcards, Wildcards } from "../../shell/patterns/glob/wildcards.ts";

const AS_REGEXP = {
  a: "a",
  b: "b",
  "😀": "😀",
  "*": ".*",
  "?": ".",
  "\\*": "\\*",
  "[!a]": "[^a]",
  "[a-b]": "[ab]",
  "@(a|ab)": "(?:a|ab)",
  "*(a|b?)": "(?:a|b.)*",
  "+(ab)": "(?:ab)+",
  "?(b)": "b?",
  "!(a)": "(?:|[^a]|..+)",
};

test("whole texts, prefixes, suffixes and searches", () => {
  const elements = fc.array(fc.constantFrom(...Object.keys(AS_REGEXP)), { maxLength: 4 });
  const characters = fc.array(fc.constantFrom("a", "b", "*", "😀"), { maxLength: 6 });
  fc.assert(
    fc.property(elements, characters, (pattern, chars) => {
      const wildcards = new Wildcards(pattern.join(""), { extended: true });
      const regexp = new RegExp(`^${pattern.map((element) => AS_REGEXP[element]).join("")}$`, "u");
      const text = chars.join("");
      const places = [0, ...chars.map((_, i) => chars.slice(0, i + 1).join("").length)];
      const endsFrom = (start) => places.filter((end) => end >= start && regexp.test(text.slice(start, end)));
      const suffixes = places.filter((start) => regexp.test(text.slice(start)));
      const first = places.find((start) => endsFrom(start).length > 0);
      expect(wildcards.matches(text)).toBe(regexp.test(text));
      expect(wildcards.endOfMatch(text, 0, false)).toBe(endsFrom(0).at(0) ?? -1);
      expect(wildcards.endOfMatch(text, 0, true)).toBe(endsFrom(0).at(-1) ?? -1);
      expect(wildcards.startOfSuffix(text, true)).toBe(suffixes.at(0) ?? -1);
      expect(wildcards.startOfSuffix(text, false)).toBe(suffixes.at(-1) ?? -1);
      expect(wildcards.search(text, 0)).toEqual(
        first === undefined ? undefined : [first, endsFrom(first).at(-1)],
      );
    }),
    { numRuns: 2000 },
  );
});

test("a quoted text is no pattern", () => {
  const texts = fc.array(fc.constantFrom(..."a*?[]\\()|!@+-:^")).map((chars) => chars.join(""));
  fc.assert(
    fc.property(texts, (text) => new Wildcards(quoteWildcards(text), { extended: true }).literal === text),
  );
});
