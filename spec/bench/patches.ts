/** Measures what each patch to V8 gains, by running workloads with and without it in turns. See patches.mk. */
import { execaSync } from "execa";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { median } from "./measure.ts";
import { programs } from "./programs.ts";

/** In the order that account.c prints them. */
const FIGURES = ["Elapsed", "Processor", "Main thread", "Page faults", "Peak memory"];

interface Work {
  readonly title: string;
  /** The arguments of each script. The figures are geometric means over the scripts. */
  readonly scripts: string[][];
  /** How many times the usual number of runs to take. */
  readonly repeat: number;
}

function program(wanted: string): string[] {
  const [name, , size] = programs.find(([name]) => name === wanted)!;
  return [resolve(`spec/bench/programs/${name}.scm`), `${size}`];
}

const STREAM = `(let ((recent (make-vector 2000 #f)))
  (do ((i 0 (+ i 1))) ((= i 3000000))
    (vector-set! recent (modulo i 2000) (string-split (string-append "a b " (number->string i)) #\\space))))`;

const WORK: readonly Work[] = [
  { title: "an empty script", scripts: [["empty.scm"]], repeat: 8 },
  { title: "the 50-line script", scripts: [[resolve("spec/bench/shell/short.scm")]], repeat: 8 },
  { title: "larger programs", scripts: ["type-checker", "compiler"].map(program), repeat: 1 },
  { title: "keeping much data", scripts: ["trees", "sorting"].map(program), repeat: 1 },
  { title: "streaming", scripts: [["stream.scm"]], repeat: 1 },
];

const { values, positionals: patches } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" }, executable: { type: "string", multiple: true } },
});
const folder = mkdtempSync(join(tmpdir(), "limpet-bench-"));

function run(executable: string, without: string, args: string[]): number[] {
  const command = [resolve("build/without", without, executable), ...args];
  const { stderr } = execaSync(resolve("build/tools/account"), command, {
    cwd: folder,
    env: { PATH: process.env.PATH, XDG_CACHE_HOME: join(folder, without), LIMPET_NO_PATCHES: without },
    extendEnv: false,
    stdout: "ignore",
  });
  return stderr.split("\n").at(-1)!.split(" ").map(Number);
}

/** For each patch, the median over the rounds of each figure without it, divided by the same with all patches. */
function ratios(executable: string, args: string[], rounds: number): number[][] {
  const round = () => ["none", ...patches].map((without) => run(executable, without, args));
  const samples = Array.from({ length: rounds }, round);
  return patches.map((_, patch) =>
    FIGURES.map((_, figure) => median(samples.map((runs) => runs[patch + 1][figure] / runs[0][figure]))),
  );
}

function geometricMean(numbers: number[]): number {
  return Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);
}

try {
  writeFileSync(join(folder, "empty.scm"), "");
  writeFileSync(join(folder, "stream.scm"), STREAM);
  for (const executable of values.executable ?? []) {
    const results = WORK.map(({ scripts, repeat }) =>
      scripts.map((args) => ratios(executable, args, Number(values.runs) * repeat)),
    );
    console.log(`\n${executable}: the cost without a patch, as a multiple of the cost with it.\n`);
    console.log(`| Without | Work | ${FIGURES.join(" | ")} |\n${"|---".repeat(FIGURES.length + 2)}|`);
    for (const [row, patch] of patches.entries()) {
      for (const [index, { title }] of WORK.entries()) {
        const means = FIGURES.map((_, figure) =>
          geometricMean(results[index].map((one) => one[row][figure])),
        );
        console.log(`| ${patch} | ${title} | ${means.map((mean) => mean.toFixed(2)).join(" | ")} |`);
      }
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
