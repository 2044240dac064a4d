/** `make bench`, run from the top folder. docs/internals/performance.md describes the method and the switches. */
import { execaSync } from "execa";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { commandLanguageWorkloads } from "./command-language.ts";
import { compare, type Comparison, type Settings } from "./compare.ts";
import { editingWorkloads } from "./editing.ts";
import { programWorkloads } from "./programs.ts";
import { reportPrompt } from "./prompt.ts";
import { progress, report } from "./report.ts";
import { shellWorkloads } from "./shell-work.ts";

/** The benchmarks that report for themselves. */
const SCRIPTS = ["growth", "scheduler", "prompt"];

async function main(): Promise<void> {
  const { values, positionals: words } = parseArgs({
    allowPositionals: true,
    options: { cpu: { type: "boolean" }, runs: { type: "string", default: "3" } },
  });
  const runs = Number(values.runs);
  if (!Number.isInteger(runs) || runs < 1) throw new Error(`--runs takes a count, not ${values.runs}`);
  const all = [...shellWorkloads, ...commandLanguageWorkloads, ...editingWorkloads, ...programWorkloads];
  const chosen = all.filter(({ name }) => words.length === 0 || words.some((word) => name.includes(word)));
  const scripts = SCRIPTS.filter((name) => words.length === 0 || words.includes(name));
  if (scripts.length > 0 && chosen.length === 0) return runScripts(scripts);
  if (chosen.length === 0)
    throw new Error(`no such workload; there are ${[...SCRIPTS, ...all.map((w) => w.name)].join(" ")}`);

  const names = ["build/limpet", "dist/limpet"].filter((name) => existsSync(name));
  const heading = `${machine()} ${values.cpu ? "Processor" : "Elapsed"} time, medians of ${runs} or more runs.`;
  const settings: Settings = {
    executables: names.map((name) => resolve(name)),
    clock: values.cpu ? "cpu" : "wall",
    runs,
    folder: mkdtempSync(join(tmpdir(), "limpet-bench-")),
  };
  const comparisons: Comparison[] = [];
  for (const workload of chosen) {
    try {
      comparisons.push(compare(workload, settings));
      console.error(progress(comparisons.at(-1)!));
    } catch (error) {
      complain(workload.name, error);
    }
  }
  rmSync(settings.folder, { recursive: true });
  console.log(`\n${heading}\n\n${report(comparisons, names)}`);
  if (comparisons.length < chosen.length) console.log("Some workloads failed, and are left out.");
  await runScripts(scripts);
}

async function runScripts(names: readonly string[]): Promise<void> {
  for (const name of names) {
    if (name === "prompt") await reportPrompt("build/limpet");
    else runScript(name);
  }
}

function runScript(name: string): void {
  const { failed } = execaSync("build/limpet", [`spec/bench/${name}.scm`], {
    stdio: "inherit",
    reject: false,
  });
  if (failed) process.exitCode = 1;
}

function machine(): string {
  const version = (name: string) =>
    `${name} ${/\d+(\.\d+)+/.exec(execaSync(name, ["--version"]).stdout)?.[0]}`;
  const versions = ["node", "guile", "bash", "gawk"].map(version).join(", ");
  return `${availableParallelism()} cores of ${cpus()[0].model.trim()}; ${versions}.`;
}

function complain(who: string, error: unknown): void {
  console.error(`${who}: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}

try {
  await main();
} catch (error) {
  complain("bench", error);
}
