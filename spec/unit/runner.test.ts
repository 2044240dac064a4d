import { describe, expect, test } from "vitest";
import { limpet } from "../runner/executables.ts";
import { parseCases } from "../runner/parse.ts";
import { runCase } from "../runner/run.ts";
import { compare } from "../runner/verdict.ts";

const parse = (...lines) => parseCases(lines.join("\n"), "x.cases");

describe("the case format", () => {
  test("has defaults", () => {
    const [spec] = parse("a comment", "=== Title [guile]", "--- t.scm", "(f)", "--- out", "1", "", "");
    expect(spec).toEqual({
      title: "Title [guile]",
      place: "x.cases:2",
      holdsOnGuile: true,
      holdsOnBash: false,
      files: new Map([["t.scm", "(f)\n"]]),
      run: "limpet t.scm\n",
      out: "1\n",
      status: 0,
      err: [],
    });
  });

  test("takes a status, error lines and an empty output", () => {
    const [spec] = parse("=== T", "--- run", "false", "--- out", "--- status", "3", "--- err", "a", "b");
    expect(spec).toMatchObject({ holdsOnGuile: false, out: "", status: 3, err: ["a", "b"] });
  });

  test.each([
    [[""], "x.cases: no cases"],
    [["--- out"], "x.cases:1: a section before"],
    [["=== T", "stray"], "x.cases:2: text outside"],
    [["=== T", "--- run", "true"], 'x.cases:1: no "--- out"'],
    [["=== T", "--- out"], "x.cases:1: neither"],
    [["=== T", "--- out", "--- out"], "x.cases:3: a second section"],
    [["=== T", "=== T"], "x.cases:2: a second case"],
    [["=== T", "--- run", "--- out", "--- status", "one"], "not a number: one"],
    [["=== T", "--- run", "--- out", "--- ../f"], "outside the case's folder"],
  ])("refuses %j", (lines, message) => {
    expect(() => parse(...lines)).toThrow(message);
  });
});

describe("running a case", () => {
  test("gives its files, the executable, and both outputs", async () => {
    const [spec] = parse("=== T", "--- a/b", "text", "--- run", "limpet a/b; echo no >&2; exit 4", "--- out");
    expect(await runCase(spec, "/bin/cat")).toEqual({ status: 4, out: "text\n", err: "no\n" });
  });

  test("ends one that runs too long, and keeps its output", async () => {
    const [spec] = parse("=== T", "--- run", "echo begun; sleep 100", "--- out");
    expect(await runCase(spec, "/bin/cat", 2)).toMatchObject({ status: "no end in 2 s", out: "begun\n" });
  });
});

describe("the verdict", () => {
  async function passes(lines, onPeer = false) {
    const [spec] = parse("=== T", ...lines);
    const { actual, expected } = compare(spec, await runCase(spec, limpet), onPeer);
    return JSON.stringify(actual) === JSON.stringify(expected);
  }
  const noisy = ["--- run", "echo noise >&2", "--- out"];

  test("wants an empty standard error, unless the case says what is there", async () => {
    expect(await passes(noisy)).toBe(false);
    expect(await passes([...noisy, "--- err", "noise"])).toBe(true);
    expect(await passes([...noisy, "--- err", "other"])).toBe(false);
    expect(await passes(noisy, true)).toBe(true);
  });

  test("passes over bash's notice of a command that a signal ended", async () => {
    expect(await passes(["--- run", "sh -c 'kill $$'; sh -c 'kill -9 $$'; true", "--- out"])).toBe(true);
  });

  test("checks each value and error that t.scm shows", async () => {
    const script = ["--- t.scm", "(values 1", '  "a") ; => 1 "a"', "(car 1)", "; => raises wrong-type-arg"];
    expect(await passes(script)).toBe(true);
    expect(await passes([...script, "(+ 1 1) ; => 3"])).toBe(false);
    expect(await passes([...script, "(exit 0)", "(+ 1 1) ; => 2"])).toBe(false);
  });
});
