/** Makes a test of each case in spec/cases, and a second one, on Guile, of each that is tagged [guile]. */
import { execaSync } from "execa";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, test } from "vitest";
import { type Case, parseCases } from "./parse.ts";
import { runCase } from "./run.ts";
import { root, selectedFiles } from "./selection.ts";

const limpet = resolve(process.env.LIMPET || join(root, "build/limpet"));
const guile = execaSync("bash", ["-c", "command -v guile-3.0 || command -v guile"], { reject: false }).stdout;

if (!existsSync(limpet)) throw new Error(`There is no executable at ${limpet}: run make build.`);
if (!guile && process.env.CI)
  throw new Error("CI is set, and there is no Guile to check the [guile] cases on.");

function testCase(spec: Case, title: string, executable: string): void {
  test.skipIf(!executable)(title, async ({ expect }) => {
    const { status, out, err } = await runCase(spec, executable);
    const absentFromErr = spec.err.filter((line) => !err.includes(line));
    expect({ out, status, absentFromErr }, `${spec.place}\n${err.slice(-2000)}`).toEqual({
      out: spec.out,
      status: spec.status,
      absentFromErr: [],
    });
  });
}

// One concurrent suite holds all the files, so that a slow case does not hold up the next file.
describe.concurrent("cases", () => {
  for (const path of selectedFiles(".cases")) {
    for (const spec of parseCases(readFileSync(join(root, path), "utf8"), path)) {
      const title = `${path.replace("spec/cases/", "")}: ${spec.title}`;
      testCase(spec, title, limpet);
      if (spec.holdsOnGuile) testCase(spec, `${title} (on Guile)`, guile);
    }
  }
});
