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
  ["closures", "parser combinators", 15_000, 2],
  ["trees", "allocation", 16, 4],
  ["mandelbrot", "flonum loops", 400, 10],
  ["fourier", "vectors of flonums", 200, 1],
  ["vectors", "vectors of integers", 200, 3],
  ["queens", "backtracking over lists", 12, 5],
  ["strings", "strings and characters", 20_000, 20],
  ["tables", "hash tables", 600, 3],
  ["sorting", "sorting", 100_000, 50],
  ["derivatives", "symbolic work with match", 1500, 3],
  ["bignums", "large integers and fractions", 2500, 30],
  ["continuations", "call/cc, call/ec and prompts", 25, 1],
  ["exceptions", "raising and catching", 200_000, 24],
  ["records", "records", 150_000, 50],
  ["alists", "association lists and SRFI 1", 2500, 2],
  ["string-ports", "write, read and string ports", 1000, 2],
  ["bytevectors", "bytevectors and bits", 200, 1],
  ["values", "apply and multiple values", 200_000, 10],
  ["interpreter", "two evaluators for Scheme", 50, 1],
  ["type-checker", "type inference", 1000, 1],
  ["ray-tracer", "a ray tracer", 130, 12],
  ["compiler", "a parser, compiler and stack machine", 1000, 2],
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
