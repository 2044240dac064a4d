import { execaSync } from "execa";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { POSIX_CLASSES } from "../../shell/patterns/posix-classes.ts";
import { BackReferenceMatcher } from "../../shell/patterns/regexp/back-references.ts";
import { safeLength } from "../../shell/patterns/regexp/backtracking.ts";
import { Lockstep } from "../../shell/patterns/regexp/lockstep.ts";
import { Translation } from "../../shell/patterns/regexp/matcher.ts";
import { parsePosix, type RegexOptions } from "../../shell/patterns/regexp/parse-posix.ts";
import { Program } from "../../shell/patterns/regexp/program.ts";
import { isTranslatable } from "../../shell/patterns/regexp/translate.ts";
import { PatternError } from "../../shell/patterns/regexp/tree.ts";
import { CODE_LIMIT, CodeSet } from "../../shell/runtime/text/code-set.ts";
import { guile } from "../runner/executables.ts";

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

interface Question {
  source: string;
  options: RegexOptions;
  trials: [text: string, flags: number][];
}

/** Each question with libc's answer: its message if it refuses the pattern, or else the spans of each trial. */
function askLibc(questions: Question[]) {
  const codes = (text: string) => Array.from(text, (char) => char.codePointAt(0)).join(" ");
  const input = questions.map(({ source, options, trials }) => {
    const flags = [options.extended ? "regexp/extended" : "regexp/basic"];
    if (options.ignoreCase) flags.push("regexp/icase");
    if (options.newline) flags.push("regexp/newline");
    const searches = trials.map(([text, flags]) => `(${flags} ${codes(text)})`);
    return `((${codes(source)}) (${flags.join(" ")}) ${searches.join(" ")})`;
  });
  const script = `${import.meta.dirname}/libc-regexps.fixture`;
  const lines = execaSync(guile, ["--no-auto-compile", script], { input: input.join("\n") }).stdout.split(
    "\n",
  );
  return questions.map((question, i) => {
    const answer = JSON.parse(lines[i]);
    if (typeof answer === "string") return { ...question, libc: answer };
    // Guile counts characters, and the matchers count UTF-16 units.
    const offset = (text: string, index: number) =>
      index < 0 ? index : [...text].slice(0, index).join("").length;
    return {
      ...question,
      libc: question.trials.map(([text], k) => answer[k]?.map((index) => offset(text, index))),
    };
  });
}

it("lists the members that each class tests for", () => {
  for (const set of POSIX_CLASSES.values())
    expect(set.bounds).toEqual(CodeSet.where((code) => set.has(code)).bounds);
});

describe.skipIf(!guile)("the lockstep matcher", () => {
  it("finds the match and the groups that libc does", () => {
    const questions = fc.record({
      source: forLibc,
      options: fc.boolean().map((ignoreCase) => ({ extended: true, ignoreCase, newline: true })),
      trials: searches([..."aabbA \né😀"]),
    });
    for (const { source, options, trials, libc } of askLibc(fc.sample(questions, RUNS))) {
      const lockstep = new Lockstep(new Program(parsePosix(source, options)));
      expect(
        trials.map(([text, flags]) => lockstep.search(text, 0, flags)),
        source,
      ).toEqual(libc);
    }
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
    const questions = fc.tuple(joined(token, 1, 6), fc.boolean()).map(([source, extended]) => ({
      source,
      options: { ...PLAIN, extended },
      trials: [source, "AB-A]"].map((text) => [text, 0]),
    }));
    for (const { source, options, trials, libc } of askLibc(fc.sample(questions, RUNS))) {
      if (typeof libc === "string") {
        expect(() => parsePosix(source, options), source).toThrow(PatternError);
        continue;
      }
      const found = trials.map(([text]) => engines(source, options).lockstep.search(text, 0, 0)?.slice(0, 2));
      expect(found, source).toEqual(libc.map((spans) => spans?.slice(0, 2)));
    }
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
  it.skipIf(!guile)("finds the match and the groups that libc does", () => {
    const piece = joined(fc.constantFrom("a", "b", ".", "a*", ".*", "[ab]+", "b?", "é"), 1, 2);
    const reference = fc.constantFrom("\\1", "\\2", "\\2\\1", "\\1b\\2", " \\1$");
    const sources = fc.tuple(piece, piece, reference).map(([a, b, c]) => `(${a})(${b})${c}`);
    const questions = fc.record({
      source: sources,
      options: fc.boolean().map((ignoreCase) => ({ ...PLAIN, ignoreCase })),
      trials: searches([..."aabbA é"]),
    });
    for (const { source, options, trials, libc } of askLibc(
      fc.sample(questions, { ...RUNS, numRuns: 500 }),
    )) {
      const ours = matcher(source, options);
      expect(
        trials.map(([text, flags]) => ours.search(text, 0, flags)),
        source,
      ).toEqual(libc);
    }
  });

  it.skipIf(!guile).each(["\\1", "(a\\1)", "(a)|\\1", "(a)\\2"])("refuses %s, as libc does", (source) => {
    const [{ libc }] = askLibc([{ source, options: PLAIN, trials: [] }]);
    expect(libc).toBeTypeOf("string");
    expect(() => matcher(source)).toThrow(libc);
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
