/** The runner of the manual's examples must notice one that is wrong. */
import { describe, expect, test } from "vitest";
import { outsideReferences } from "./confinement.ts";
import { parsePage } from "./parse.ts";
import { runExample } from "./run.ts";

const block = (info, ...lines) => ["```" + info, ...lines, "```", ""].join("\n");
const parse = (...parts) => parsePage(parts.join("\n"), "p.md");

async function holds(...parts) {
  const { actual, shown } = await runExample(parse(...parts).examples.at(-1));
  return actual === shown;
}

test.each([
  [[block("", "x")], "p.md:1: give the block"],
  [["text", block("json", "{}")], "p.md:2: give the block"],
  [["```sh\ntrue\n"], "never closed"],
  [["<!-- not run: -->", block("sh", "x")], "say why"],
  [["<!-- not run: no -->", "text", block("sh", "x")], "p.md:1: no block follows"],
  [["<!-- setup: true -->", block("sh a.sh", "x")], "a set-up belongs"],
  [[block("output", "x")], "belongs after"],
  [[block("sh", "x"), block("output", "...")], "match anything"],
  [[block("scheme unseen.scm", "(f)"), block("sh", "true")], "p.md:1: no example uses unseen.scm"],
  [[block("scheme ../a.scm", "(f)")], "outside the folder"],
])("a page is refused: %j", (parts, message) => {
  expect(() => parse(...parts)).toThrow(message);
});

test("an output belongs to all the examples directly above it", () => {
  const [a, b, c] = [block("sh", "a"), block("sh", "b"), block("scheme", "c")];
  const { examples } = parse(a, "prose", b, "<!-- setup: true -->", c, block("output", "x"));
  expect(examples.map(({ output }) => output)).toEqual([undefined, "x\n", "x\n"]);
});

test("paths and hosts outside are noticed", () => {
  const code = `cat /etc/passwd ~/etc/a ./tmp/b > /dev/null; get http://127.0.0.1:$PORT/var "https://localhost.org/x"`;
  expect(outsideReferences(code)).toEqual(["/etc/passwd", "https://localhost.org/x"]);
});

describe("an example holds only if it is right", () => {
  const file = block("scheme a.scm", "#!/usr/bin/env limpet", "(exit 3)");
  test.each([
    ["a value", (x) => [block("scheme", "(list 1", "      2)", `; => (1 ${x})`)], "2", "3"],
    ["a status", (x) => [block("scheme", `(exit ${x})`)], "0", "1"],
    ["an early end", (x) => [block("scheme", `(when ${x} (exit))`, "1 ; => 1")], "#f", "#t"],
    ["output", (x) => [block("sh", "seq 10 14"), block("output", "1...", "...", x)], "14", "13"],
    ["JavaScript", (x) => [block("js", "console.log(6 * 7);"), block("output", x)], "42", "4"],
    ["a file", (x) => [file, block("console", "$ ./a.scm", "$ echo $?", x)], "3", "0"],
    ["a set-up", (x) => [`<!-- setup: touch ${x} -->`, block("sh", "test -e a")], "a", "b"],
    [
      "the prompt",
      (x) => [block("prompt", "~> (+ 1", "      2)", `$1 = ${x}`, "~> false", "~ [1]>")],
      "3",
      "4",
    ],
  ])("%s", async (_, page, right, wrong) => {
    expect([await holds(...page(right)), await holds(...page(wrong))]).toEqual([true, false]);
  });

  test.each([
    [[block("scheme", '(string #\\a) ; "a"')], "Write a result as"],
    [["<!-- setup: false -->", block("sh", "true")], "The set-up failed"],
    [[block("sh", "echo /etc/passwd")], "may not reach /etc/passwd"],
  ])("%j cannot be run", async (parts, message) => {
    await expect(holds(...parts)).rejects.toThrow(message);
  });
});
