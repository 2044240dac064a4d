import { execaSync } from "execa";
import fc from "fast-check";
import { expect, it } from "vitest";
import { expandBraces } from "../../shell/patterns/braces.ts";
import { expandGlobBraces } from "../../shell/patterns/glob/patterns.ts";

const words = (text: string) => [...expandBraces([text], "bash")].map((pieces) => pieces.join(""));

it("expands words as bash does", () => {
  const range = fc.constantFrom("{1..3}", "{3..-1..2}", "{08..10}", "{-02..1}", "{e..a..-2}", "{1..2..0}");
  const { word } = fc.letrec((tie) => ({
    word: fc.array(tie("piece"), { maxLength: 3 }).map((pieces) => pieces.join("")),
    piece: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("a", "b", "{x}", "{1..a}", "{1.2}"),
      range,
      fc.array(tie("word"), { minLength: 2, maxLength: 3 }).map((choices) => `{${choices.join()}}`),
    ),
  }));
  const samples = fc
    .sample(word, { seed: 17, numRuns: 300 })
    .filter((text) => text.length < 50)
    .concat("{a,b", "a,b}", "{{a,b}", "{{a,b}}", "{a,b}}", "{}", "{1..99999999999999999999}")
    .map((text) => `_${text}_`);
  const { stdout } = execaSync("bash", { input: samples.map((text) => `echo ${text}\n`).join("") });
  expect(samples.map((text) => words(text).join(" "))).toEqual(stdout.split("\n"));
});

it("copies the pieces that are not strings, and finds no syntax in them", () => {
  const quoted = { text: "," };
  expect([...expandBraces(["a{", quoted, ",}b{1", quoted, "2}"], "bash")]).toEqual([
    ["a", quoted, "b{1", quoted, "2}"],
    ["ab{1", quoted, "2}"],
  ]);
});

it("takes every pair of braces in a glob pattern for a group", () => {
  expect([...expandGlobBraces("{a}{1..2}{\\,,[,}]},}")]).toEqual(["a1..2\\,,}", "a1..2[,}],}"]);
});

it("refuses too many words at once, and takes any depth of nesting", () => {
  expect(() => words("{a,b}".repeat(30))).toThrow();
  expect(() => words("{1..10000001}")).toThrow();
  expect([...expandGlobBraces(`${"{".repeat(100_000)}a${"}".repeat(100_000)}`)]).toEqual(["a"]);
});
