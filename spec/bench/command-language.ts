/** The workloads of the command language. Their scripts are in shell/, and bash runs the same ones. */
import { resolve } from "node:path";
import type { Workload } from "./compare.ts";
import { startUp } from "./shell-work.ts";

function besideBash(name: string, count: number) {
  const words = [resolve("spec/bench/shell", name), `${count}`];
  return {
    command: (limpet: string) => [limpet, "--sh", ...words],
    against: "bash",
    reference: () => ["bash", ...words],
  };
}

export const commandLanguageWorkloads: readonly Workload[] = [
  {
    ...startUp,
    name: "sh/start",
    title: "`-c 'echo hi'`",
    command: (limpet) => [limpet, "-c", "echo hi"],
    outputsDiffer: true,
    limit: 1.15,
  },
  {
    name: "sh/loops",
    title: "Shell loops of arithmetic, tests, `case` and string operators",
    ...besideBash("loops.sh", 100_000),
    limit: 0.33,
  },
  {
    name: "sh/substitutions",
    title: "500 turns of `$(f)`, two `$(a \\| b)` and a subshell",
    ...besideBash("substitutions.sh", 500),
    limit: 1,
  },
];
