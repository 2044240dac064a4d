// The terminal goes away, as when a connection drops: reads and writes fail, and the kernel sends SIGHUP.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { startShell, type TestTerminal } from "./terminal.ts";

const CLEAN_UP = '(at-exit (lambda () (with-output-to-file "cleaned" newline)))';
const JOB = '(run (sh -c "echo $$ > pid; echo started; exec sleep 100"))';

const read = (t: TestTerminal, name: string) => readFileSync(join(t.home, name), "utf8");

test("at the prompt, the shell cleans up and keeps its history", async () => {
  const t = await startShell();
  await t.run(CLEAN_UP);
  t.type("half a li");
  await t.shows("half a li");
  t.hangUp();
  await t.exited();
  expect(read(t, "cleaned")).toBe("\n");
  expect(read(t, ".local/state/limpet/history")).toContain("at-exit");
});

test("a script ends its command, and cleans up although its output fails", async () => {
  const t = await startShell({ args: ["-c", `${CLEAN_UP} (at-exit (lambda () (write-line "bye"))) ${JOB}`] });
  await t.shows("started");
  t.hangUp();
  expect((await t.exited()).signal).toBe(1);
  expect(read(t, "cleaned")).toBe("\n");
  await t.until(() => !existsSync(`/proc/${read(t, "pid").trim()}`));
});

test("a shell that ignores SIGHUP leaves, rather than read for ever", async () => {
  const t = await startShell({ program: "/bin/sh", args: ["-c", "trap '' HUP; exec limpet"] });
  await t.run(CLEAN_UP);
  t.hangUp();
  await t.exited();
  expect(read(t, "cleaned")).toBe("\n");
});

test("a script that ignores SIGHUP gets an error from its next write", async () => {
  const script =
    '(sigaction SIGHUP SIG_IGN) (write-line "started") (false-if-exception (read-line)) (write-line "lost")';
  const t = await startShell({ args: ["-c", script] });
  await t.shows("started");
  t.hangUp();
  expect((await t.exited()).exitCode).toBe(1);
});
