/** The prompt's text, its results and errors, and starting as a login shell. */
import { expect, test } from "vitest";
import { ctrl, paste, startShell } from "./terminal.ts";

const INIT = ".config/limpet/init.scm";

test("the default prompt shows the folder and the last failure", async () => {
  const t = await startShell({ files: { "a/": "" } });
  const promptAfter = async (line) => (await t.run(line), t.lines().at(-1).slice(0, -1));
  expect(await promptAfter("cd a")).toBe("~/a");
  expect(await promptAfter("sh -c 'exit 3'")).toBe("~/a [3]");
  expect(await promptAfter('(chdir "/")')).toBe("/");
  expect(await t.run("(car (using-readline?))")).toMatch(/^<entry \d+>:1:1: .*car.*: #t/);
  expect(await t.run("(* 6 7)")).toBe("$1 = 42");
  expect(await t.run("echo ,$1; history 2")).toMatch(/^42\n +5  \(\* 6 7\)\n +6  echo ,\$1; history 2$/);
  t.type(ctrl("d"));
  expect((await t.exited()).exitCode).toBe(0);
});

test("closing a standard port does not cost the session", async () => {
  const t = await startShell();
  await t.run("(for-each close-port (list (current-input-port) (current-output-port)))");
  expect(await t.run("echo a; pwd")).toBe(`a\n${t.home}`);
});

test("the prompt is a procedure, until it fails", async () => {
  const init = `(define n 1)\n(set-prompt! (lambda () (format #f "~a ~a ~a>>" (run/line (echo x)) (/ n) (last-exit-status))))`;
  const t = await startShell({ files: { [INIT]: init } });
  await t.showsLine("x 1 0>>");
  await t.run("false");
  await t.showsLine("x 1 1>>");
  expect(await t.run("(set! n 0)")).toContain("the prompt procedure failed");
  expect(t.lines().at(-1)).toMatch(/^~[#>]$/);
});

test("a login shell whose start-up files fail or hang still gives a prompt", async () => {
  const files = {
    ".config/limpet/login.scm": "export A=1\n(oops",
    [INIT]: '(display "looping\\n") (let l () (l))',
  };
  const t = await startShell({ args: ["-l"], files });
  await t.showsLine("looping");
  t.type(ctrl("c"));
  await t.shows(/start-up file .*login\.scm[^]*start-up file .*init\.scm/);
  expect(await t.run("echo $A")).toBe("1");
});

test("a first word that is no command is a folder to enter, or gets a hint", async () => {
  const t = await startShell({ files: { "work/true/": "", "work/tool": "#!/bin/sh\n", "work/text": "" } });
  expect(await t.run("work/; true; pwd")).toBe(`${t.home}/work`);
  expect(await t.run("histroy")).toBe("limpet: histroy: command not found\n  hint: did you mean history?");
  expect(await t.run("tool")).toContain("write ./tool");
  expect(await t.run("./text")).toContain("chmod +x ./text");
  expect(await t.run("string-append a b")).toContain("write (string-append ...)");
  expect(await t.run("sh -c 'exit 127'; histroy 2> /dev/null")).toBe("");
  expect(await t.run("..; pwd")).toBe(t.home);
});

test("an error gets the hints that it would in a script, and quotes an earlier entry", async () => {
  const t = await startShell({ columns: 200 });
  await t.run("(define (first-of x) (car x))");
  expect(await t.run("(first-of 1)")).toMatch(
    /^<entry 1>:1:22: .*\n +1 \| \(define \(first-of x\) \(car x\)\)\n/,
  );
  expect(await t.run("(run (ls *.md))")).toMatch(/\n<entry 3>:1:6: .*\n +hint: .*glob/);
  expect(await t.run("(display “a”)")).toContain("curly quote");
  expect(await t.run("(display nothing)")).not.toContain("curly quote");
});

test("a syntax error names its place, and abandons the rest of a paste", async () => {
  const t = await startShell();
  await t.submit(`${paste("touch before\nfi\ntouch after")}\r`);
  await t.shows("line 2, column 1: syntax error");
  expect(await t.run("ls")).toBe("before");
});
