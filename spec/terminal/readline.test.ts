import { expect, test } from "vitest";
import { ctrl, keys, startShell } from "./terminal.ts";

const script = (body: string) => ({ "t.scm": `(use-modules (ice-9 readline) (ice-9 rdelim))\n${body}` });

test("a script gets editing, its own history and its own completion", async () => {
  const files = script(`
    (add-history "earlier")
    (display "Where to")
    (with-readline-completion-function (make-completion-function '("staging" "production"))
      (lambda ()
        (do ((line (readline "? ") (readline "? "))) ((eof-object? line))
          (write line)
          (newline))))`);
  const t = await startShell({ files, args: ["t.scm"] });
  await t.atPrompt();
  t.type("pr\t");
  await t.shows("production");
  await t.submit(`${ctrl("a")}to \r`);
  await t.submit(`${keys.up}\r`);
  t.type(ctrl("d"));
  expect((await t.exited()).exitCode).toBe(0);
  expect(t.lines()).toEqual(["Where to? to production", '"to production "', "? earlier", '"earlier"', "?"]);
});

test("activate-readline edits what `read' gets, with a prompt for later lines", async () => {
  const files = script('(set-readline-prompt! "1> " "2> ") (activate-readline) (write (read)) (newline)');
  const t = await startShell({ files, args: ["t.scm"] });
  await t.submit(`a${ctrl("a")}(\r`);
  t.type(`${keys.up}))\r`);
  await t.exited();
  expect(t.lines()).toEqual(["1> (a", "2> (a))", "(a (a))"]);
});

test.each([
  ["Ctrl-C", "", ctrl("c"), 130],
  ["a signal", "", "", 143],
  ["an error in a completer", '(error "broken")', "\t", 1],
])("the terminal's modes come back after %s", async (_, completer, input, status) => {
  const files = script(`
    (format #t "pid ~a.~%" (getpid))
    (with-readline-completion-function (lambda _ #f ${completer}) (lambda () (readline "? ")))`);
  const command =
    'was=$(stty -g); limpet t.scm; echo "status $?"; [ "$was" = "$(stty -g)" ] && echo same modes';
  const t = await startShell({ files, program: "sh", args: ["-c", command] });
  await t.atPrompt();
  if (input === "") process.kill(Number(/pid (\d+)\./.exec(t.screen())[1]), "SIGTERM");
  else t.type(input);
  await t.exited();
  expect(t.lines().slice(-2)).toEqual([`status ${status}`, "same modes"]);
  expect(t.emulator.modes.bracketedPasteMode).toBe(false);
});

test("Ctrl-Z suspends the script, and the line is there when it goes on", async () => {
  const t = await startShell({ files: script('(write (readline "line? ")) (newline)') });
  await t.submit("limpet t.scm\r");
  await t.submit(`half${ctrl("z")}`);
  await t.shows(/stopped/i);
  await t.submit("fg\r");
  await t.submit(" done\r");
  await t.showsLine('"half done"');
});
