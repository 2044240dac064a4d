import { execa } from "execa";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { limpet } from "../runner/executables.ts";
import { root } from "../runner/selection.ts";

const linesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "utf8").split("\n")]),
  );

test("every name is documented, and the reference is up to date", async () => {
  const folder = mkdtempSync(join(tmpdir(), "limpet-reference-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  await execa(limpet, ["tools/reference.scm", folder], { cwd: root });
  expect(linesIn(join(root, "docs/reference")), "Run `make docs`").toEqual(linesIn(folder));
});
