import { execa, execaSync } from "execa";
import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { programs } from "../bench/programs.ts";
import { report } from "../bench/report.ts";
import { limpet } from "../runner/executables.ts";
import { root } from "../runner/selection.ts";

const hasGuile = !execaSync("guile", ["--version"], { reject: false }).failed;
const options = { cwd: `${root}spec/bench/programs`, env: { GUILE_AUTO_COMPILE: "0" } };

test("every program in the folder is measured", () => {
  expect(programs.map(([name]) => `${name}.scm`).sort()).toEqual(readdirSync(options.cwd).sort());
});

test.skipIf(!hasGuile).each(programs)("%s prints what it does on Guile", async (name, _, __, tiny) => {
  const args = [`${name}.scm`, `${tiny}`];
  const [own, expected] = await Promise.all([execa(limpet, args, options), execa("guile", args, options)]);
  expect(expected.stdout).not.toBe("");
  expect(own.stdout).toBe(expected.stdout);
});

test("the report gives ratios and their geometric mean, and names the targets missed", () => {
  const program = (title, own) => ({
    workload: { title, isProgram: true, against: "Guile", limit: 2.5 },
    figures: [{ own, reference: 2 }],
  });
  const text = report([program("slow", 8), program("quick", 0.125)], ["limpet"]);
  expect(text).toContain("| Geometric mean of 2 Scheme programs | Guile | 0.50 | 1.00 |  |");
  expect(text).toContain("| slow | Guile, 2.00 s | 4.00 | 2.50 | missed |");
  expect(text).toContain("Targets missed: slow.");
});
