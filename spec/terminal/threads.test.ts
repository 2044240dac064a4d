/** Threads at the prompt. */
import { test } from "vitest";
import { ctrl, startShell } from "./terminal.ts";

test("a busy thread runs while the prompt waits, and Ctrl-C cancels a par-map", async () => {
  const t = await startShell();
  await t.atPrompt();
  t.type("(use-modules (ice-9 threads))\r");
  t.type("(begin-thread (usleep 50000) (write-line (* 6 7 101)) (force-output) (while #t))\r");
  await t.shows("4242");
  t.type("(par-map (lambda (n) (write-line (* n n)) (force-output) (sleep 100)) '(111))\r");
  await t.shows("12321");
  t.type(ctrl("c"));
  await t.atPrompt();
  t.type("(* 1111 (length (all-threads)))\r");
  await t.shows("2222");
});
