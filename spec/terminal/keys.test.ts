/** Binding keys, vi mode, and what expands in the editor. */
import { expect, test } from "vitest";
import { checkKeys, entryOn, showsEntry, startEditor, withInit } from "./editor.ts";
import { ctrl, keys, meta } from "./terminal.ts";

test("keys run editor commands, procedures, command lines and macros", async () => {
  const init = String.raw`
(bind-key "C-x k" 'kill-whole-line)
(bind-key "C-o" (lambda () (set-entry! (string-append "sudo " (entry-text)) (+ 5 (entry-cursor)))))
(bind-key "f5" (lambda () (entry-insert! (run/line (sh -c "echo asking >&2; read a; echo $a")))))
(bind-key "M-r" (lambda () (set-entry! "echo ran") (run-editor-command 'accept-line)))
(bind-key "M-e" (lambda () (car '())))
(bind-key "M-l" (lambda () (display "looping\n") (let loop () (loop))))
bind -x '"\C-g": READLINE_LINE="<$READLINE_LINE>"; READLINE_POINT=1'
bind '"\ez": "one\C-atwo "' '"\ey": "\ey"'
EDITOR='sed -i s/old/new/'`;
  const t = await startEditor({ files: withInit(init) });
  await checkKeys(t, [
    [`abc${keys.left}${ctrl("x")}kd`, "d‸"],
    [`é𝒳s${keys.left}${ctrl("o")}`, "sudo é𝒳‸s"],
    [`ab${ctrl("g")}`, "<‸ab>"],
    [meta("z"), "two ‸one"],
    [meta("y"), "‸\na key's macro calls itself"],
    [`echo old${ctrl("x")}${ctrl("e")}`, "echo new‸"],
    [`kept${meta("e")}!`, "kept!‸"],
  ]);
  expect(t.screen()).toContain("car");
  t.type("echo \x1b[15~");
  await t.showsLine("asking");
  t.type("answer\r");
  await showsEntry(t, "echo answer‸");
  t.type(meta("l"));
  await t.showsLine("looping");
  t.type(ctrl("c"));
  await showsEntry(t, "echo answer‸");
  t.type(meta("r"));
  await t.showsLine("ran");
  expect(await t.run("bind | grep '^C-x k'")).toMatch(/^C-x k +kill-whole-line$/);
});

test("a sequence that the editor does not know inserts and runs nothing", async () => {
  const t = await startEditor();
  const reports = [
    "[M !!",
    "[<0;1;1M",
    "[32;1;1M",
    "[?2004;1$y",
    "[?1;2c",
    "[12;1R",
    "[I",
    "[200;5u",
    "]11;rgb:0/0/0\x07",
    "]52;c;eA==\x1b\\",
    "P>|xterm\r\x1b\\",
    "_Gi=1;OK\x1b\\",
    "(B",
  ];
  const all = reports.map((report) => `\x1b${report}`).join("");
  await checkKeys(t, [[`echo a${all}b`, "echo ab‸"]]);
  await t.run("set -o vi");
  t.type(`echo a${all}b`);
  await t.showsLine("[I] > echo ab");
});

test("vi mode", async () => {
  const t = await startEditor({ files: withInit("set -o vi") });
  const shown = () => {
    const { row, column } = t.cursor();
    const line = t.rows()[row] ?? "";
    return `${line.slice(0, column).padEnd(column)}‸${line.slice(column)}`;
  };
  const rows = [
    ["", "[N] > one two.x thre‸e"],
    ["0w", "[N] > one ‸two.x three"],
    ["02dw", "[N] > ‸.x three"],
    ["0d2W", "[N] > ‸three"],
    ["0dw.", "[N] > ‸.x three"],
    ["0x3.", "[N] > ‸two.x three"],
    ["0cwab\x1bW.", "[N] > ab a‸b.x three"],
    ["0cwa b\x1bu", "[N] > ‸one two.x three"],
    ["0fwdiW", "[N] > one ‸ three"],
    ["bdaw", "[N] > one two.‸x"],
    ["0dt.", "[N] > ‸.x three"],
    ["0fe;,D", "[N] > o‸n"],
    ["0yeA \x1bp", "[N] > one two.x three on‸e"],
    ["02~rX", "[N] > ON‸X two.x three"],
    ["03ia\x1b", "[N] > aa‸aone two.x three"],
    ["0R12", "[R] > 12‸e two.x three"],
    ['S(f "a b" (g))\x1b0ci"z\x1b', '[N] > (f "‸z" (g))'],
    ["S(f (g x) y)\x1bFxd2i(", "[N] > (‸)"],
    ["S(f (g x) y)\x1bF(d%", "[N] > (f ‸ y)"],
    ["onext\x1bggdd", "[N] > ‸next"],
    ["Ix", "[I] > x‸one two.x three"],
  ];
  for (const [typed, wanted] of rows) {
    t.type(`one two.x three\x1b${typed}`);
    await t.until(() => shown() === wanted, `${typed}: ${wanted}`);
    await t.submit(ctrl("c"));
  }
  await t.run("echo first");
  await t.submit("\x1bk$bCsecond\r");
  expect(t.lines()).toContain("second");
  expect(t.raw).toContain("\x1b[2 q");
  await t.run("set -o emacs");
  expect(entryOn(t)).toBe("‸");
});

test("abbreviations and references to the previous entry expand where they can be seen", async () => {
  const t = await startEditor({
    files: withInit('abbr say echo said\n(define-abbreviation "l" "ls -l")'),
    env: { NO_COLOR: "1" },
  });
  await t.run("echo one 'two 2'");
  await checkKeys(t, [
    ["say say | l ", "echo said say | ls -l ‸"],
    ["sudo !! ", "sudo echo one 'two 2' ‸"],
    ["cat !$/x !^\r", "cat 'two 2'/x one‸"],
    ["^one^three\r", "echo three 'two 2'‸"],
    ["^four^three\r", "^four^three‸\nthe previous entry has no four"],
    [`: '!! ' "!! " \\!! $!! (a!! `, `: '!! ' "!! " \\!! $!! (a!! ‸`],
    ["(list !! ", "(list !! ‸"],
    [`two${keys.up}`, "echo one 'two 2'‸"],
  ]);
  expect(await t.run("say")).toBe("said");
  await t.run("set +H -o ignoreeof");
  await t.submit(ctrl("d"));
  expect(await t.run("echo !!")).toBe("!!");
});
