/** The parts of the process engine that are there for an interactive shell and for fake commands. */
import { afterEach, beforeAll, expect, test } from "vitest";
import { getpgid } from "../../posix/processes.ts";
import { SIGCONT, SIGTSTP } from "../../posix/signals.ts";
import { decodeText } from "../../posix/text.ts";
import { deliver } from "../../shell/system/signal-delivery.ts";
import { commandHooks } from "../../shell/system/processes/hooks.ts";
import { runCapturing } from "../../shell/system/processes/capture.ts";
import { type Form, OUTPUT_TO_INPUT } from "../../shell/system/processes/command.ts";
import { startJob } from "../../shell/system/processes/start.ts";
import { catchSignals, restoreSignalActions, setSignalAction } from "../../shell/system/signals.ts";

function pipeline(...argvs: string[][]): Form {
  return {
    kind: "pipeline",
    stages: argvs.map((argv) => ({ kind: "program", argv })),
    connections: OUTPUT_TO_INPUT,
  };
}

beforeAll(() => catchSignals(deliver));
afterEach(() => restoreSignalActions());

test("a job has one group of its own, stops although the shell would not, and goes on", () => {
  setSignalAction(SIGTSTP, { handler: "ignore", flags: 0 });
  const job = startJob(
    { form: pipeline(["sh", "-c", "kill -TSTP $$; exit 3"], ["cat"]) },
    { jobControl: {} },
  );
  expect(job.stages.map(({ child }) => getpgid(child.pid))).toEqual([job.group, job.group]);
  expect(job.group).not.toBe(getpgid());
  expect(job.waitForEndOrStop()).toBe(SIGTSTP);
  job.signal(SIGCONT);
  expect(job.waitForEndOrStop()).toBeUndefined();
  expect(job.stages.map(({ child }) => child.status)).toEqual([3 << 8, 0]);
});

test("a program can be replaced, and keeps its own name in reports", () => {
  commandHooks.replace = (program) =>
    program.argv[0] === "deploy" ? { kind: "program", argv: ["echo", "fake"] } : program;
  const { job, outputs } = runCapturing({ form: pipeline(["deploy", "now"], ["tr", "a-z", "A-Z"]) }, [1]);
  commandHooks.replace = undefined;
  expect(decodeText(outputs[0])).toBe("FAKE\n");
  expect(job.stages[0].argv).toEqual(["deploy", "now"]);
});
