import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LibcRegex, type RegexOptions } from "../../posix/regex.ts";
import { BackReferenceMatcher } from "../../shell/patterns/regexp/back-references.ts";
import { safeLength } from "../../shell/patterns/regexp/backtracking.ts";
import { Lockstep } from "../../shell/patterns/regexp/lockstep.ts";
import { Translation } from "../../shell/patterns/regexp/matcher.ts";
import { parsePosix } from "../../shell/patterns/regexp/parse-posix.ts";
import { Program } from "../../shell/patterns/regexp/program.ts";
import { isTranslatable } from "../../shell/patterns/regexp/translate.ts";
import { PatternError } from "../../shell/patterns/regexp/tree.ts";
import { CODE_LIMIT } from "../../shell/runtime/text/code-set.ts";

const RUNS = { seed: 20240229, numRuns: 1500 };
const PLAIN: RegexOptions = { extended: true, ignoreCase: false, newline: false };
const ANCHORS = ["^", "$", "\\b", "\\<", "\\>"];

const joined = (part: fc.Arbitrary<string>, minLength: number, maxLength: number, glue = "") =>
  fc.array(part, { minLength, maxLength }).map((parts) => parts.join(glue));

const quantifier = fc.constantFrom("", "", "", "*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}");

/** `shape` makes a branch from a way to make pieces, given their quantifiers. */
function patterns(
  leaves: string[],
  shape: (piece: (q: fc.Arbitrary<string>) => fc.Arbitrary<string>) => fc.Arbitrary<string>,
  depth = 2,
): fc.Arbitrary<string> {
  const leaf = fc.constantFrom(...leaves);
  const atom =
    depth === 0
      ? leaf
      : fc.oneof(
          { arbitrary: leaf, weight: 3 },
          { arbitrary: patterns(leaves, shape, depth - 1).map((inner) => `(${inner})`), weight: 1 },
        );
  const piece = (q: fc.Arbitrary<string>) =>
    fc.tuple(atom, q).map(([a, b]) => (ANCHORS.includes(a) ? a : a + b));
  return joined(shape(piece), 1, 2, "|");
}

// glibc can loop for ever on a repeated group that may be empty, and gets anchors inside repetitions wrong.
// So for the comparison with it every branch consumes something, and anchors stand outside.
const solid = patterns(["a", "b", "a", "b", ".", "[ab]", "[^a]", " ", "é", "\\w", "[[:upper:]]"], (piece) =>
  fc
    .tuple(
      joined(piece(quantifier), 0, 1),
      piece(fc.constantFrom("", "", "+", "{1,2}")),
      joined(piece(quantifier), 0, 1),
    )
    .map((parts) => parts.join("")),
);
const edge = fc.constantFrom("", "", "", ...ANCHORS);
const forLibc = fc
  .tuple(edge, solid, fc.constantFrom("", "?"), edge)
  .map(([a, body, q, b]) => `${a}(${body})${q}${b}`);

const wild = patterns(["a", "b", "a", "b", ".", "[ab]", "[^a]", " ", "😀", ...ANCHORS], (piece) =>
  joined(piece(quantifier), 0, 3),
);

function searches(alphabet: string[]) {
  return fc.array(fc.tuple(joined(fc.constantFrom(...alphabet), 0, 8), fc.constantFrom(0, 0, 0, 1, 2, 3)), {
    minLength: 8,
    maxLength: 8,
  });
}

function engines(source: string, options = PLAIN, limit = 0x80) {
  const pattern = parsePosix(source, options)!;
  const program = new Program(pattern);
  const longest = isTranslatable(pattern.tree) ? (safeLength(program, limit, 1e5) ?? -1) : -1;
  return { lockstep: new Lockstep(program), v8: new Translation(pattern, limit, longest) };
}

describe("the lockstep matcher", () => {
  it("finds the match and the groups that libc does", () => {
    fc.assert(
      fc.property(forLibc, fc.boolean(), searches([..."aabbA \né😀"]), (source, ignoreCase, trials) => {
        const options = { extended: true, ignoreCase, newline: true };
        const libc = LibcRegex.compile(source, options) as LibcRegex;
        const lockstep = new Lockstep(new Program(parsePosix(source, options)!));
        for (const [text, flags] of trials) {
          expect(lockstep.search(text, 0, flags)).toEqual(
            libc.search(text, (flags & 1) > 0, (flags & 2) > 0),
          );
        }
      }),
      RUNS,
    );
  });

  it("refuses the patterns that libc does, and reads the others alike", () => {
    const token = fc.constantFrom(
      ..."AB()[]^$*+?{},|-.2",
      "\\(",
      "\\)",
      "\\{",
      "\\}",
      "\\|",
      "\\+",
      "[:alpha:]",
      "[.",
    );
    fc.assert(
      fc.property(joined(token, 1, 6), fc.boolean(), (source, extended) => {
        const options = { ...PLAIN, extended };
        const libc = LibcRegex.compile(source, options);
        if (typeof libc === "string")
          return void expect(() => parsePosix(source, options)).toThrow(PatternError);
        for (const text of [source, "AB-A]"]) {
          expect(engines(source, options).lockstep.search(text, 0, 0)?.slice(0, 2)).toEqual(
            libc.search(text, false, false)?.slice(0, 2),
          );
        }
      }),
      RUNS,
    );
  });
});

describe("the matcher of back-references", () => {
  const matcher = (source: string, options = PLAIN) =>
    new BackReferenceMatcher(new Program(parsePosix(source, options)), options.ignoreCase);

  it("agrees with the lockstep matcher on patterns that have none", () => {
    fc.assert(
      fc.property(forLibc, searches([..."aabb \n😀"]), (source, trials) => {
        const [ours, { lockstep }] = [matcher(source), engines(source)];
        for (const [text, flags] of trials)
          expect(ours.search(text, 0, flags)).toEqual(lockstep.search(text, 0, flags));
      }),
      { ...RUNS, numRuns: 300 },
    );
  });

  // glibc misses matches when a group that is referred to is itself repeated, so none is here.
  it("finds the match and the groups that libc does", () => {
    const piece = joined(fc.constantFrom("a", "b", ".", "a*", ".*", "[ab]+", "b?", "é"), 1, 2);
    const reference = fc.constantFrom("\\1", "\\2", "\\2\\1", "\\1b\\2", " \\1$");
    const sources = fc.tuple(piece, piece, reference).map(([a, b, c]) => `(${a})(${b})${c}`);
    fc.assert(
      fc.property(sources, fc.boolean(), searches([..."aabbA é"]), (source, ignoreCase, trials) => {
        const options = { ...PLAIN, ignoreCase };
        const [ours, libc] = [matcher(source, options), LibcRegex.compile(source, options) as LibcRegex];
        for (const [text] of trials) expect(ours.search(text, 0, 0)).toEqual(libc.search(text, false, false));
      }),
      { ...RUNS, numRuns: 500 },
    );
  });

  it.each(["\\1", "(a\\1)", "(a)|\\1", "(a)\\2"])("refuses %s, as libc does", (source) => {
    expect(() => matcher(source)).toThrow(LibcRegex.compile(source, PLAIN) as string);
  });

  it("ends where libc crashes, or where the paths are too many to try", () => {
    expect(matcher("(|)(\\1\\1)*").search("a", 0, 0)).toEqual([0, 0, 0, 0, 0, 0]);
    expect(matcher("^(a*)*(a|aa)*\\1b").search("a".repeat(50), 0, 0)).toBeUndefined();
  });
});

describe("V8's engine", () => {
  it("agrees with the lockstep matcher wherever it is allowed to run", () => {
    let allowed = 0;
    fc.assert(
      fc.property(wild, fc.boolean(), searches([..."aabb \n😀\udc80"]), (source, newline, trials) => {
        const { lockstep, v8 } = engines(source, { ...PLAIN, newline }, CODE_LIMIT);
        if (v8.longest < 0) return;
        allowed++;
        for (const [text, flags] of trials)
          expect(v8.search(text, 0, flags)).toEqual(lockstep.search(text, 0, flags));
      }),
      { ...RUNS, numRuns: 600 },
    );
    expect(allowed).toBeGreaterThan(200);
  });

  it.each([
    '^([^ ]+) [^ ]+ [^ ]+ \\[([^]]+)\\] "([A-Z]+) ([^ "]*)[^"]*" ([0-9]{3}) ([0-9]+|-)',
    "([0-9]{1,3}\\.){3}[0-9]{1,3}",
    "^(.*)=(.*)$",
    "[[:alnum:]._-]+@([[:alnum:]-]+\\.)+[[:alpha:]]{2,}",
    "\\b(ERROR|WARNING|WARN)\\b.*user=(\\w+)",
    "^\\s*(#.*)?$",
    "-?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]+)?",
  ])("takes lines of ordinary length for %s", (source) => {
    expect(engines(source).v8.longest).toBeGreaterThan(300);
  });

  it.each(["a|ab", "(a+)+b", "(a|aa)*c", "(.*,)*x", "((a)|b)*", `${"a?".repeat(40)}${"a".repeat(40)}`])(
    "never takes %s",
    (source) => {
      expect(engines(source).v8.longest).toBeLessThan(0);
    },
  );

  it("takes a text of any length only if the search is linear", () => {
    expect(engines("[a-z]+").v8.longest).toBe(Infinity);
    expect(engines("^[a-z]+@").v8.longest).toBe(Infinity);
    expect(engines("[a-z]+@").v8.longest).toBeLessThan(10_000);
  });
});
