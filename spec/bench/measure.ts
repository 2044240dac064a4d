/** Runs one command, and says what it cost. */
import { execaSync } from "execa";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";

export type Command = readonly string[];

/**
 * What is read off a run. `wall` and `cpu` are seconds, children included; `memory` is the peak resident size in MB;
 * `reported` is the seconds that the command itself writes on its standard error, for a part of its work.
 */
export type Gauge = "wall" | "cpu" | "memory" | "reported";

export interface Sample {
  readonly figure: number;
  /** A digest of the standard output. */
  readonly output: string;
}

// bash holds the stopwatch, because the cost of starting a process from Node would flatter the short runs.
const stopwatch = `TIMEFORMAT='%3R %3U %3S'; time "$@" > out 2> err`;

/** `folder` is the command's working folder and home, and holds Guile's cache. */
export function measure(command: Command, gauge: Gauge, folder: string): Sample {
  const words = gauge === "memory" ? ["time", "--format=%M", "--output=peak", ...command] : command;
  const { failed, stderr } = execaSync("bash", ["-c", stopwatch, "bash", ...words], {
    cwd: folder,
    env: { PATH: process.env.PATH, HOME: folder, XDG_CACHE_HOME: join(folder, "cache"), LANG: "C.UTF-8" },
    extendEnv: false,
    stdin: "ignore",
    reject: false,
  });
  const read = (name: string) => readFileSync(join(folder, name), "latin1");
  if (failed) throw new Error(`${command.join(" ")} failed:\n${read("err").slice(-2000)}${stderr}`);
  const [wall, user, system] = stderr.split(" ").map(Number);
  const figure = {
    wall: () => wall,
    cpu: () => user + system,
    memory: () => Number(read("peak")) / 1024,
    reported: () => Number.parseFloat(read("err")),
  }[gauge]();
  if (Number.isNaN(figure)) throw new Error(`${command.join(" ")} gave no figure for ${gauge}`);
  return { figure, output: createHash("sha256").update(read("out")).digest("hex") };
}

export function median(figures: readonly number[]): number {
  const sorted = [...figures].sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}
