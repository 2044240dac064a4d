/** The Scheme programs in programs/. Each takes its size as its one argument. */
import { resolve } from "node:path";
import type { Workload } from "./compare.ts";
import { guile, warmGuile } from "./guile.ts";

/** The name, what it exercises, the size to measure, a size that takes no time, and a tighter limit if any. */
type Program = readonly [name: string, subject: string, size: number, tiny: number, limit?: number];

export const programs: readonly Program[] = [
  ["fib", "calls", 38, 10, 1.5],
  ["tak", "calls", 10, 3, 1.5],
  ["lists", "building lists", 3000, 2, 1.5],
];

export const programWorkloads = programs.map(([name, subject, size, tiny, limit = 2.5]): Workload => {
  const script = resolve(`spec/bench/programs/${name}.scm`);
  return {
    name: `programs/${name}`,
    title: `${name}: ${subject}`,
    isProgram: true,
    command: (limpet) => [limpet, script, `${size}`],
    against: "Guile",
    reference: () => guile(script, `${size}`),
    limit,
    prepare: (folder) => warmGuile(folder, script, `${tiny}`),
  };
});
