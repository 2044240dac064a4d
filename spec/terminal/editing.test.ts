import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkKeys, entryOn, showsEntry, startEditor } from "./editor.ts";
import { ctrl, keys, meta, paste } from "./terminal.ts";

const { left, up, down, backspace } = keys;
const both = (key: string) => meta(ctrl(key));

test("motion, in the encodings that terminals use", async () => {
  await checkKeys(await startEditor(), [
    ...["\x01", "\x1b[H", "\x1bOH", "\x1b[1~", "\x1b[7~"].map((home) => [`ab${home}`, "‸ab"]),
    ...["\x05", "\x1b[F", "\x1bOF", "\x1b[4~", "\x1b[8~"].map((end) => [`ab\x01x${end}`, "xab‸"]),
    ...["\x1bb", "\x1b[1;5D", "\x1b[1;3D", "\x1b\x1b[D", "\x1bOd"].map((back) => [`ab cd${back}`, "ab ‸cd"]),
    [`abc${ctrl("b")}\x1bOD${left}${ctrl("f")}`, "a‸bc"],
    [`ab/cd ef${ctrl("a")}${meta("f")}\x1b[1;5C`, "ab/cd‸ ef"],
    [`(a '(b ")") c${both("b")}${both("b")}`, `(a ‸'(b ")") c`],
    [`(a (b #\\)) c)${ctrl("a")}${ctrl("f")}${both("f")}${both("f")}`, "(a (b #\\))‸ c)"],
    [`(a (b c) d${both("u")}`, "‸(a (b c) d"],
    ["a\x1b[15~\x1b[[A\x1b[?1;2c\x1bOPb", "ab‸"],
  ]);
});

test("killing, yanking, transposing, changing case and undoing", async () => {
  await checkKeys(await startEditor(), [
    [`abcd${left}${left}${left}${backspace}${keys.delete}${ctrl("d")}`, "‸d"],
    [`one two${meta("b")}${ctrl("k")}${ctrl("a")}${ctrl("y")}`, "two‸one"],
    [`ls a/b c/d${ctrl("w")}${ctrl("w")}x ${ctrl("y")}`, "ls x a/b c/d‸"],
    [`ls a/b${meta(backspace)}`, "ls a/‸"],
    [`old${ctrl("u")}new${ctrl("u")}${ctrl("y")}${meta("y")}`, "old‸"],
    [`(f (g 1) 2)${ctrl("a")}${meta("f")}${both("k")}`, "(f‸ 2)"],
    [`ab cd${ctrl("a")}${meta("d")}`, "‸ cd"],
    [`a \0bc${meta("w")}${ctrl("x")}${ctrl("x")}${ctrl("y")}`, "a bc‸bc"],
    [`sl${ctrl("t")}`, "ls‸"],
    [`abc${left}${left}${ctrl("t")}`, "ba‸c"],
    [`cp to from${meta("t")}`, "cp from to‸"],
    [`(f (a) b)${left}${left}${both("t")}`, "(f b (a)‸)"],
    [`ab CD ef${ctrl("a")}${meta("u")}${meta("l")}${meta("c")}`, "AB cd Ef‸"],
    [`one two${ctrl("u")}${ctrl("_")}${ctrl("_")}`, "one‸"],
    [`one two${ctrl("x")}u${ctrl("_")}${meta("/")}!`, "one!‸"],
    [`a${ctrl("v")}${ctrl("a")}`, "a^A‸"],
  ]);
});

test("Scheme is indented, and any line of it can be changed before it runs", async () => {
  const t = await startEditor();
  const lines = [
    "(define (f x)",
    "  (let loop ((a 1)",
    "             (b 2))",
    "    (if x",
    "        (+ a b)",
  ];
  for (const [i, line] of lines.entries()) {
    await showsEntry(t, [...lines.slice(0, i), line.replace(/\S.*/, "‸")].join("\n"));
    t.type(`${line.trim()}\r`);
  }
  await showsEntry(t, `${lines.join("\n")}\n        ‸`);
  t.type(`${ctrl("u")}\t0)))${up}${ctrl("e")}${left} 39`);
  await t.submit("\r");
  expect(await t.run("(f #t)")).toBe("$1 = 42");
  await checkKeys(t, [
    ['(display "a\r', '(display "a\n‸'],
    [`(list 1)${left}${meta("\r")}`, "(list 1\n      ‸)"],
    ["echo a |\r", "echo a |\n‸"],
  ]);
});

test("a paste is only text until Enter", async () => {
  const t = await startEditor();
  t.type(paste('echo "a\tb\x03"\n(+ 1\n   2)'));
  await showsEntry(t, 'echo "a b^C"\n(+ 1\n   2)‸');
  await t.submit("\r");
  expect(t.lines().slice(-3)).toEqual([expect.stringMatching(/^a\s+b$/), "$1 = 3", ">"]);
  const numbers = Array.from({ length: 5000 }, (_, i) => i + 1);
  await t.submit(`${paste(`(+ ${numbers.join("\n")})`)}\r`);
  await t.showsLine("$2 = 12502500");
});

test("wide and combining characters move and wrap whole, and other bytes survive", async () => {
  const t = await startEditor({ columns: 20 });
  await checkKeys(t, [
    [`日本語${left}${backspace}`, "日‸語"],
    [`ae\u0301b${left}${left}`, "a‸e\u0301b"],
    [`ae\u0301${backspace}𝒳𝒴${backspace}`, "a𝒳‸"],
    [`${"x".repeat(17)}日本${left}`, `${"x".repeat(17)}\n日‸本`],
    ["a\u202eb", "a<202e>b‸"],
  ]);
  t.type(Buffer.from("echo \xff\xc3a >f", "latin1"));
  await showsEntry(t, "echo \\xff\\xc3a >f‸");
  await t.submit("\r");
  expect(readFileSync(`${t.home}/f`, "latin1")).toBe("\xff\xc3a\n");
});

test("a line that fills its row leaves no blank one, and shrinks back", async () => {
  const t = await startEditor({ columns: 20 });
  t.type("echo 1234567890123");
  await showsEntry(t, "echo 1234567890123\n‸");
  t.type(`45${backspace}${backspace}${backspace}`);
  await showsEntry(t, "echo 123456789012‸");
  await t.submit("3\r");
  expect(t.rows()).toEqual(["> echo 1234567890123", "1234567890123", ">"]);
});

test("an entry taller than the screen scrolls, and is left whole", async () => {
  const t = await startEditor({ rows: 5 });
  const lines = ["(+", ...Array.from({ length: 11 }, (_, i) => ` ${i + 1}`), ")"];
  t.type(paste(lines.join("\n")));
  await t.until(() => t.rows().join() === "   8,   9,   10,   11,  )");
  t.type(meta("<"));
  await showsEntry(t, "‸(+\n 1\n 2\n 3\n 4");
  await t.submit(`${down}${ctrl("e")}00\r`);
  expect(t.lines()).toEqual([
    "> (+",
    "   100",
    ...lines.slice(2).map((line) => `  ${line}`),
    "$1 = 165",
    ">",
  ]);
});

test("resizing leaves one copy of the entry, and the output above it", async () => {
  const t = await startEditor({ columns: 40 });
  await t.run("echo above");
  const entry = `echo ${"abcdefghij".repeat(5)}`;
  t.type(entry);
  await t.showsLine(`> ${entry}`);
  for (const columns of [17, 70, 30]) {
    const sent = t.raw.length;
    t.resize(columns, 24);
    await t.until(() => t.raw.slice(sent).includes("echo") && t.cursor().column === 57 % columns);
    await t.until(() => t.screen() === `> echo above\nabove\n> ${entry}`);
  }
});

test("a prompt may have colours and lines, and follows unfinished output on a new row", async () => {
  const t = await startEditor({}, "\\x1b]0;title\\a\\x1b[34mtop\\nlow\\x1b[0m> ");
  await t.submit("printf abc\r");
  t.type(`(a\rb${ctrl("a")}`);
  await t.until(() => t.screen() === "top\nlow> printf abc\nabc¬\ntop\nlow> (a\n     b");
  expect(t.cellAt("low").getFgColor()).toBe(4);
  expect(t.cellAt("> (a").isFgDefault()).toBe(true);
});

test("commands, Scheme and matching brackets are coloured", async () => {
  const t = await startEditor();
  t.type(`ls "a$HOME" | no-such-command # note`);
  await t.shows("note");
  const colours = (...texts: string[]) => texts.map((text) => t.cellAt(text).getFgColor());
  expect(colours("ls", '"a', "$HOME", "|", "no-such", "# note")).toEqual([2, 3, 6, 5, 1, 8]);
  await t.submit(ctrl("c"));
  t.type('(when (car "s)" 12)');
  await t.shows("12)");
  expect(colours("when", "car", '"s', "12")).toEqual([5, -1, 3, 6]);
  expect(["(when", "(car", ")"].map((text) => t.cellAt(text).isUnderline() !== 0)).toEqual([
    false,
    true,
    true,
  ]);
});

test("NO_COLOR gets no colours, and TERM=dumb no control sequences", async () => {
  const plain = await startEditor({ env: { NO_COLOR: "1" } });
  expect(await plain.run('(if "a" 1 2)')).toBe("$1 = 1");
  expect(plain.raw).not.toMatch(/\x1b\[[\d;]+m/);
  const dumb = await startEditor({ env: { TERM: "dumb" } }, "\\x1b[31m> ");
  await dumb.showsLine(">");
  dumb.type("(+ 1\r");
  await dumb.shows("...");
  dumb.type(`3${backspace}2)\r`);
  await dumb.showsLine("$1 = 3");
  expect(dumb.raw).not.toContain("\x1b");
});

test("Ctrl-C drops the entry, Ctrl-L clears the screen, and Ctrl-D leaves", async () => {
  const t = await startEditor();
  await t.submit(`echo never${ctrl("a")}${ctrl("c")}`);
  expect(t.screen()).toBe("> echo never^C\n>");
  t.type(`kept${ctrl("l")}`);
  await t.until(() => t.rows().join() === "> kept");
  expect(entryOn(t)).toBe("kept‸");
  await t.submit(`${ctrl("u")}true\r`);
  t.type(ctrl("d"));
  expect((await t.exited()).exitCode).toBe(0);
  expect(t.emulator.modes.bracketedPasteMode).toBe(false);
});

test("what is typed ahead goes to the command, which finds the terminal as it was", async () => {
  const t = await startEditor();
  await t.submit("sed 's/^/got /;q'\rfor the child\r");
  await t.showsLine("got for the child");
  expect(await t.run("stty -a")).toMatch(/ ixon .*\bisig icanon iexten echo /s);
});

test("a Ctrl-D that is typed while a command runs still ends the shell", async () => {
  const t = await startEditor();
  t.type("sh -c 'echo running; until [ -e go ]; do sleep 0.05; done'\r");
  await t.showsLine("running");
  t.type(`echo ahead\r${ctrl("d")}x`);
  await t.showsLine("x");
  writeFileSync(`${t.home}/go`, "");
  expect((await t.exited()).exitCode).toBe(0);
  expect(t.lines()).toContain("ahead");
});
