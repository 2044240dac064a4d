import { expect, test } from "vitest";
import { ctrl, keys, startShell } from "./terminal.ts";

test("at a terminal the debugger takes its commands from there, and leaves the script its pipes", async () => {
  const t = await startShell({
    program: "sh",
    args: ["-c", "echo piped | limpet --debugger t.scm > out 2> err; echo status $? $(cat out err); read _"],
    files: { "t.scm": "(let ((word (read)))\n  (display word)\n  (breakpoint)\n  (display 'more))\n" },
  });
  const enter = async (text: string, shown: string) => {
    await t.until(() => t.lines().at(-1)?.trim() === "debug>");
    t.type(text);
    await t.shows(shown);
  };
  await enter(",continue\r", "3 |   (breakpoint)");
  await enter("(list word\r1)\r", "$1 = (piped 1)");
  await enter(`${keys.up}\r`, "$2 = (piped 1)");
  await enter(ctrl("d"), "status");
  expect(t.lines()).toContain("status 1 piped");
});
