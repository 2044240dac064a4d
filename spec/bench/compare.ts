/** Runs a workload on each executable and on its reference, in turns. */
import { type Command, type Gauge, measure, median } from "./measure.ts";

export interface Workload {
  /** What `make bench ONLY=...` selects by. */
  readonly name: string;
  readonly title: string;
  /** A Scheme program is listed apart, and counts towards the geometric mean. */
  readonly isProgram?: boolean;
  readonly command: (limpet: string) => Command;
  readonly against: string;
  readonly reference: (limpet: string) => Command;
  /** The most that the ratio may be, or for a `difference`, the excess. */
  readonly limit?: number;
  readonly difference?: boolean;
  /** The two sides are given different inputs, so only the runs of one side must agree. */
  readonly outputsDiffer?: boolean;
  readonly gauge?: Gauge;
  /** How many times the usual number of runs to take. Short runs need more. */
  readonly repeat?: number;
  /** Makes the input in the working folder, and fills Guile's cache. */
  readonly prepare?: (folder: string) => void;
}

export interface Settings {
  readonly executables: readonly string[];
  readonly clock: "wall" | "cpu";
  readonly runs: number;
  readonly folder: string;
}

export interface Comparison {
  readonly workload: Workload;
  /** Medians, for each executable. */
  readonly figures: readonly { readonly own: number; readonly reference: number }[];
}

export function compare(workload: Workload, { executables, clock, runs, folder }: Settings): Comparison {
  workload.prepare?.(folder);
  const contenders = new Map<string, { command: Command; side: string; figures: number[] }>();
  const enter = (command: Command, side: string) => {
    const key = JSON.stringify(command);
    if (!contenders.has(key)) contenders.set(key, { command, side, figures: [] });
    return contenders.get(key)!.figures;
  };
  const samples = executables.map((limpet) => ({
    reference: enter(workload.reference(limpet), "both"),
    own: enter(workload.command(limpet), workload.outputsDiffer ? "own" : "both"),
  }));

  const outputs = new Map<string, string>();
  for (let round = 0; round < runs * (workload.repeat ?? 1); round++) {
    for (const { command, side, figures } of contenders.values()) {
      const { figure, output } = measure(command, workload.gauge ?? clock, folder);
      if (output !== (outputs.get(side) ?? output))
        throw new Error(`${command.join(" ")} gave a different output`);
      outputs.set(side, output);
      figures.push(figure);
    }
  }
  const figures = samples.map(({ own, reference }) => ({ own: median(own), reference: median(reference) }));
  return { workload, figures };
}
