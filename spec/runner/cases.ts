/** Makes a test of each case in spec/cases, and a second one, on Guile or bash, of each tagged [guile] or [bash]. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, test } from "vitest";
import { bash, guile, limpet, nodeIsShared } from "./executables.ts";
import { type Case, parseCases } from "./parse.ts";
import { runCase, runCaseCached } from "./run.ts";
import { root, selectedFiles } from "./selection.ts";
import { compare } from "./verdict.ts";

function testCase(spec: Case, title: string, executable: string): void {
  const cached = executable === limpet && process.env.CACHED;
  const cannotBundle = nodeIsShared && spec.run.includes("--bundle");
  test.skipIf(!executable || cannotBundle)(title, async ({ expect }) => {
    const outcomes = cached ? await runCaseCached(spec, executable) : [await runCase(spec, executable)];
    outcomes.forEach((outcome, round) => {
      const place = round === 0 ? spec.place : `${spec.place}, from the cache`;
      const { actual, expected } = compare(spec, outcome, executable !== limpet);
      expect(actual, `${place}\n${outcome.err.slice(-2000)}`).toEqual(expected);
    });
  });
}

// One concurrent suite holds all the files, so that a slow case does not hold up the next file.
describe.concurrent("cases", () => {
  for (const path of selectedFiles(".cases")) {
    for (const spec of parseCases(readFileSync(join(root, path), "utf8"), path)) {
      const title = `${path.replace("spec/cases/", "")}: ${spec.title}`;
      testCase(spec, title, limpet);
      // The runs on a peer check the cases, and so need not be repeated for another executable.
      if (spec.holdsOnGuile && !process.env.LIMPET) testCase(spec, `${title} (on Guile)`, guile);
      if (spec.holdsOnBash && !process.env.LIMPET) testCase(spec, `${title} (on bash)`, bash);
    }
  }
});
