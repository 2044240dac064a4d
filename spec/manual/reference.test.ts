import { execa } from "execa";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { limpet } from "../runner/executables.ts";
import { makeFolder, removeFolder } from "../runner/folders.ts";
import { root } from "../runner/selection.ts";

const linesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8").split("\n")]),
  );

test("every name is documented, and the reference is up to date", async () => {
  const folder = makeFolder();
  onTestFinished(() => removeFolder(folder));
  await execa(limpet, ["tools/reference.scm", folder], { cwd: root });
  expect(linesIn(join(root, "docs/reference/names")), "Run `make docs`").toEqual(linesIn(folder));
});
