/** Runs generated calls in worker.scm, and notes those that crash it, hang it or show an internal error. */
import fc from "fast-check";
import { spawn } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { limpet } from "../runner/executables.ts";
import { makeFolder, removeFolder } from "../runner/folders.ts";
import { root } from "../runner/selection.ts";

const SEED = Number(process.env.SEED || 1);
/** Multiplies the number of inputs. */
const SCALE = Number(process.env.SCALE || 1);
/** The processor time that one input may take. Time on the clock would blame a busy machine on the input. */
export const PATIENCE_MS = 3000;
/** For an input that sleeps for ever. */
const LONGEST_WAIT_MS = 120_000;
/** A target ends early once it has shown this many hangs and crashes, which bounds its time. */
const MOST_RESTARTS = 10;

export function sample<T>(inputs: fc.Arbitrary<T>, count: number): T[] {
  return fc.sample(inputs, { seed: SEED, numRuns: Math.ceil(count * SCALE), unbiased: true });
}

/** Texts made of the words of `tokens`, with now and then any character at all. */
export function soup(tokens: string, ...others: string[]): fc.Arbitrary<string> {
  const known = fc.constantFrom(...tokens.trim().split(/\s+/), ...others);
  const token = fc.oneof({ weight: 30, arbitrary: known }, { weight: 1, arbitrary: fc.fullUnicode() });
  return fc.array(token, { maxLength: 12 }).map((words) => words.join(""));
}

/** The Scheme literal for a string, on one line. */
export function literal(text: string): string {
  return JSON.stringify(text);
}

/** Each call is a Scheme expression on one line. Gives a line for each that went wrong. */
export async function faultsIn(calls: string[]): Promise<string[]> {
  const folder = makeFolder();
  const faults: string[] = [];
  try {
    for (let next = 0, restarts = 0; next < calls.length && restarts < MOST_RESTARTS; restarts++) {
      writeFileSync(join(folder, "calls"), calls.slice(next).join("\n"));
      const ending = await runWorker(folder, (answer) => {
        if (answer !== "ok") faults.push(`${calls[next].slice(0, 400)} => ${answer}`);
        next++;
      });
      if (next < calls.length) faults.push(`${calls[next++].slice(0, 400)} => ${ending}`);
    }
    return faults;
  } finally {
    removeFolder(folder);
  }
}

function runWorker(folder: string, onAnswer: (answer: string) => void): Promise<string> {
  const worker = spawn(limpet, [join(root, "spec/fuzz/worker.scm"), "calls"], {
    cwd: folder,
    stdio: ["ignore", "pipe", "pipe"],
  });
  let ending = "";
  let since: { used: number; time: number } | undefined;
  const watchdog = setInterval(() => {
    const now = { used: processorMilliseconds(worker.pid), time: Date.now() };
    since ??= now;
    if (now.used - since.used < PATIENCE_MS && now.time - since.time < LONGEST_WAIT_MS) return;
    ending = "no answer in time";
    worker.kill("SIGKILL");
  }, 250);
  worker.on("exit", () => clearInterval(watchdog));
  worker.stderr.on("data", (bytes) => (ending ||= String(bytes).slice(0, 200)));
  createInterface(worker.stdout).on("line", (line) => {
    since = undefined;
    onAnswer(line);
  });
  return new Promise((resolve) =>
    worker.on("close", (code, signal) => resolve(`${signal ?? code}: ${ending}`)),
  );
}

function processorMilliseconds(pid: number): number {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11);
  return 10 * (Number(user) + Number(system));
}
