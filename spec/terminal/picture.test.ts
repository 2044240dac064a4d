/** The session in the README's picture. `make picture` sets PICTURE, to have it drawn again. */
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { limpet } from "../runner/executables.ts";
import { draw } from "./picture.ts";
import { startShell } from "./terminal.ts";

const { PICTURE } = process.env;
const LINES = { "access.log": 1412, "app server.log": 380, "errors.log": 27 };

test("the session in the README's picture works", async () => {
  const files = Object.fromEntries(
    Object.entries(LINES).map(([name, n]) => [`logs/${name}`, "ok\n".repeat(n)]),
  );
  // In a user namespace of its own, root gets the prompt of an ordinary user.
  const asUser = PICTURE && process.getuid() === 0 ? { program: "unshare", args: ["--user", limpet] } : {};
  const t = await startShell({ files, columns: 76, ...asUser });
  await t.run("cd logs");
  await t.run(`(define logs (glob "*.log"))`);
  expect(await t.run("wc -l ,@logs | sort -n")).toContain("380 app server.log");
  expect(await t.run("(map file-size logs)")).toBe("$1 = (4236 1140 81)");
  await t.run("grep -q panic ,(car logs)");
  expect(await t.run(",d run/line")).toContain("less the last newline");
  t.type("(run/s\t");
  await t.shows("run/strings");
  if (PICTURE) writeFileSync(PICTURE, draw(t));
});
