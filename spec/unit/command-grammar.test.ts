/** Properties of the parser of command lines, on any text at all. */
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { linesOf } from "../../shell/prompt/grammar/cursor.ts";
import { parseCommandLine } from "../../shell/prompt/grammar/parser.ts";
import { quoteWord } from "../../shell/system/processes/quoting.ts";

const aliases = new Map(Object.entries({ a: "b a ", b: "a; b", e: "" }));
const parse = (text) =>
  parseCommandLine(linesOf(text), { alias: (name) => aliases.get(name), isBound: (name) => name === "a" });

const TOKENS = `a b e x=1 ; ;; & && | || ( ) { } < > >& << <<- 2 ' " \` \\ $ $( $(( \${ # , ,@ ,( ! if then else fi for in do done case esac while f() time`;
const soup = fc
  .array(fc.constantFrom(...TOKENS.split(" "), " ", " ", " ", "\n"), { maxLength: 30 })
  .map((t) => t.join(""));

test("any text is parsed or left to sh, in whole lines", () => {
  fc.assert(
    fc.property(soup, (text) => {
      const parsed = parse(text);
      expect(text.startsWith(parsed.text)).toBe(true);
      expect(parsed.text === text || parsed.text.endsWith("\n")).toBe(true);
      if (parsed.incomplete) expect(parsed).toMatchObject({ text, list: undefined });
    }),
    { numRuns: 20_000 },
  );
});

test("what is parsed, sh can parse too", () => {
  const names = { alias: () => undefined, isBound: () => false };
  const parsed = fc.sample(soup, 2000).map((text) => parseCommandLine(linesOf(text), names));
  const ours = parsed.filter(
    ({ list, usesScheme, text }) => list?.length && !usesScheme && !/<<<|&>|time|\|&|[<>]\(|\$'/.test(text),
  );
  expect(ours.length).toBeGreaterThan(50);
  expect(
    ours.map(({ text }) => text).filter((text) => spawnSync("/bin/sh", ["-nc", text]).status !== 0),
  ).toEqual([]);
});

test.for(["case\\\n x in x) y;; esac\n", "i\\\nf x; then y; fi\n", "!\\\n x\n"])(
  "a keyword that is continued on the next line is left to sh: %j",
  (text) => {
    expect(parse(text)).toMatchObject({ text, list: undefined });
  },
);

test("a quoted word is that word", () => {
  fc.assert(
    fc.property(fc.oneof(soup, fc.fullUnicodeString()), (word) => {
      const [{ words }] = parse(`echo ${quoteWord(` ${word}`)}\nnext`).list[0].pipelines[0].commands;
      expect(words.map((parts) => parts.map(({ text }) => text).join(""))).toEqual(["echo", ` ${word}`]);
    }),
  );
});

test.for([
  ["x 'a\n", "b'\n"],
  ["x |\n", "y\n"],
  ["x \\\n", "y\n"],
  ["x $(y\n", ")\n"],
  ['x ,(f ")"\n', ")\n"],
  ["if x; then echo fi\n", "fi\n"],
  ["for i in done\ndo x\n", "done\n"],
  ["case x in\n x) y;;\n", "esac\n"],
  ["f()\n{ x\n", "}\n"],
  ["x <<A <<-'B'\nB\nA\n B\n", "\tB\n"],
  ["x ${y:-'}'\n", "}\n"],
])("%j needs more, and takes no more than it needs", ([start, end]) => {
  expect(parse(start).incomplete).toBe(true);
  expect(parse(`${start}${end}next\n`)).toMatchObject({ text: start + end, incomplete: false });
});

test("deep nesting is left to sh, and a long line is parsed", () => {
  for (const opening of ["$(", "( ", '"${', "if "])
    expect(parse(`x; ${opening.repeat(100_000)}`).list).toBeUndefined();
  expect(parse("x 'y' $z; ".repeat(50_000)).list).toHaveLength(50_000);
});
