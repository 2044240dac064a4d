import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ctrl, keys, startShell } from "./terminal.ts";

const runScript = (script, options = {}) =>
  startShell({ args: ["t.scm"], files: { "t.scm": script }, ...options });

test("questions are edited, hidden, asked again and picked with the arrows", async () => {
  const t = await runScript(`
    (define password (ask "Password" #:hidden? #t))
    (write (list (string-reverse password) (ask "Name" #:default "x") (confirm "Go on?")
                 (choose "Where" '(staging "日本" production)) (choose "Port" (iota 30 8000) #:default 8020)))
    (ask "More")`);
  await t.shows("Password:");
  t.type(`hunter3${keys.backspace}2\r`);
  await t.shows("Name [x]:");
  t.type(`ta${keys.left}e\r`);
  await t.shows("Go on? [y/n]");
  t.type("maybe\r");
  await t.shows("Please answer yes or no.");
  t.type("n\r");
  await t.shows("Where:\n> staging\n  日本\n  production");
  t.type(keys.up);
  await t.showsLine("> production");
  t.type("\r");
  await t.shows("(21 of 30)");
  t.type(`2${keys.down}\r`);
  await t.shows("More:");
  expect(t.screen()).toContain('Where: production\nPort: 8012\n("2retnuh" "tea" #f production 8012)');
  expect(t.raw).not.toContain("hunter");
  t.type(ctrl("d"));
  expect((await t.exited()).exitCode).toBe(1);
});

test("Ctrl-C in a choice ends the script and gives the terminal back", async () => {
  const script = `limpet -c '(choose "Where" (list 1 2))'; echo "status $?"; stty -a | grep -ow -- '-*echo'; read x`;
  const t = await startShell({ program: "sh", args: ["-c", script] });
  await t.showsLine("> 1");
  t.type(ctrl("c"));
  await t.shows("status 130\necho");
  expect(t.screen()).not.toContain("> 1");
});

test("a bar and a spinner move by themselves, make way for output, and leave nothing behind", async () => {
  const t = await runScript(
    `(define (await file) (let loop () (unless (file-exists? file) (loop))))
     (with-progress (advance! 4 #:label "Copying") (advance! 2) (await "one") (display "copied\\n") (await "two"))
     (with-spinner "Waiting" (run (sh -c "until [ -e three ]; do sleep 0.05; done")))
     (display "done\\n")`,
    { columns: 40 },
  );
  const release = (name) => writeFileSync(join(t.home, name), "");
  await t.shows(/^Copying \[#+-+\] 2\/4/);
  release("one");
  await t.shows(/^copied\nCopying \[/);
  release("two");
  await t.shows("/ Waiting");
  await t.shows("- Waiting");
  release("three");
  await t.exited();
  expect(t.screen()).toBe("copied\ndone");
});

const PROGRAM = `#!/usr/bin/env limpet
(define-command-line
  (flag verbose? "Say $(more), it's: loud")
  (command (save "Make one" (option kind #:short #\\k #:type '(full partial)) (argument folder #:type 'directory)))
  (command (remote (command (enrol (argument file))))))`;

test.each([
  ["limpet", [], "(eval-string (run/string (./keep --completion limpet)))"],
  ["bash", ["--norc"], 'eval "$(keep --completion bash)"'],
  ["zsh", ["-f"], 'autoload compinit; compinit -u -D; eval "$(keep --completion zsh)"'],
  ["fish", ["-N", "-P"], "keep --completion fish | source"],
])("%s completes a program's commands, options and values", async (program, args, install) => {
  const t = await startShell({ program, args, files: { keep: PROGRAM, "photos/": "", "phone.txt": "" } });
  t.type(
    `${program === "fish" ? "set PATH $HOME $PATH" : "PATH=$HOME:$PATH"}\r${install}\recho ready-$HOME\r`,
  );
  await t.shows("ready-/");
  for (const [typed, line] of [
    [
      `keep --verb\tsa\t--k\tpa\t${program === "limpet" ? "phot" : "ph"}\t`,
      "keep --verbose save --kind partial photos/",
    ],
    [`${ctrl("u")}keep re\ten\tphon\t`, "keep remote enrol phone.txt"],
  ]) {
    t.type(typed);
    await t.shows(line);
  }
});
