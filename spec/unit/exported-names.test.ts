/** The tools that list the names which no case uses, and the names of Guile's which limpet lacks. */
import { execa, execaSync } from "execa";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { guile, limpet } from "../runner/executables.ts";
import { makeFolder, removeFolder } from "../runner/folders.ts";
import { root } from "../runner/selection.ts";

function temporaryFolder() {
  const folder = makeFolder();
  onTestFinished(() => removeFolder(folder));
  return folder;
}

async function untested(folder) {
  const { stdout } = await execa(limpet, ["tools/untested-names.scm", folder], { cwd: root });
  const lines = stdout.split("\n");
  const namesIn = (module) =>
    lines.filter((line) => line.startsWith(`${module}: `)).flatMap((line) => line.split(": ")[1].split(" "));
  return { namesIn, total: Number.parseInt(lines.at(-1)) };
}

test("every name of (limpet) and (scsh) has a case, and few others lack one", async () => {
  const { namesIn, total } = await untested("spec");
  const advice = "Use these names in a case: see “Untested names” in docs/internals/testing.md";
  expect([...namesIn("(limpet)"), ...namesIn("(scsh)")], advice).toEqual([]);
  expect(total, "Run `make untested`").toBeLessThanOrEqual(500);
});

test("a name counts as tested only where code uses it", async () => {
  const folder = temporaryFolder();
  writeFileSync(
    join(folder, "sample.cases"),
    `=== (first x) in a title
--- t.scm
(use-modules ((srfi srfi-1) #:select (second)) (ice-9 streams))
(list '(third x) \`(fourth ,(fifth x)) "(sixth x)" (procedure? seventh)) ; (eighth x)
(let ((ninth 1)) (stream-fold ninth))
--- run
limpet -c '(tenth x)' $(last x) # (zip x)
--- out
(xcons x)
`,
  );
  const { namesIn } = await untested(folder);
  const names = "first second third fourth fifth sixth seventh eighth ninth tenth last zip xcons".split(" ");
  expect(names.filter((name) => !namesIn("(srfi srfi-1)").includes(name))).toEqual(["fifth", "tenth"]);
  expect(namesIn("(ice-9 streams)")).not.toContain("stream-fold");
  expect(namesIn("(srfi srfi-41)")).toContain("stream-fold");
});

const versionOf = (scheme) => execaSync(scheme, ["-c", "(display (version))"]).stdout;

test.skipIf(!guile || versionOf(guile) !== versionOf(limpet))(
  "the list of missing names is up to date",
  async () => {
    const page = join(temporaryFolder(), "page.md");
    await execa(limpet, ["tools/missing-names.scm", page], { cwd: root });
    expect(readFileSync(join(root, "docs/reference/missing-names.md"), "utf8"), "Run `make docs`").toBe(
      readFileSync(page, "utf8"),
    );
  },
);
