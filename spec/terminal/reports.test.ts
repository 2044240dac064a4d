/** The report of an uncaught error, on a terminal. */
import { expect, test } from "vitest";
import { startShell } from "./terminal.ts";

test.each([
  { env: {}, coloured: true },
  { env: { NO_COLOR: "1" }, coloured: false },
])("the mark is coloured: $coloured", async ({ env, coloured }) => {
  const t = await startShell({ args: ["t.scm"], env, files: { "t.scm": "(car 1)\n" } });
  await t.shows("^^^^^^^");
  expect(t.cellAt("^^^^^^^").isFgDefault()).toBe(!coloured);
});
