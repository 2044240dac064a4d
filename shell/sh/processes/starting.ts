/** Handing programs and forked subshells to the process engine. */
import { terminatingSignal } from "../../../posix/processes.ts";
import { SIGINT, SIGPIPE, SIGQUIT, strsignal } from "../../../posix/signals.ts";
import { printCommand } from "../grammar/printing.ts";
import type { Command } from "../grammar/tree.ts";
import { waitStatusOf } from "../jobs/table.ts";
import { becomeOwnProcess, statusOfSubshell } from "./subshells.ts";
import { exitShell } from "./traps.ts";
import type { Run, Shell } from "../shell.ts";
import { getVariable } from "../state/access.ts";
import { publishEnvironment } from "../state/environment.ts";
import { hideTraps } from "../state/frames.ts";
import type { Command as EngineCommand, Form } from "../../system/processes/command.ts";
import type { Job } from "../../system/processes/job.ts";
import { quoteWord, quoteWords } from "../../system/processes/quoting.ts";
import { standIn } from "../../system/processes/rehearsal.ts";
import { hostStage } from "../../system/processes/stage.ts";
import { startJob } from "../../system/processes/start.ts";

/** A form with the script's descriptors as they are now. Those must stay open until it has started. */
export interface Stage {
  readonly form: Form;
  /** For limpet's own `-x`. */
  describe(): string;
}

export function programStage(
  shell: Shell,
  file: string,
  argv: readonly string[],
  environment?: ReadonlyMap<string, string | undefined>,
): Stage {
  const redirections = shell.descriptors.redirections();
  const { command } = shell;
  return {
    form: { kind: "scope", form: { kind: "program", file, argv }, redirections, environment },
    describe() {
      const written = command?.kind === "simple" ? command.redirections : [];
      const after = printCommand({
        ...command!,
        kind: "simple",
        assignments: [],
        words: [],
        redirections: written,
      });
      const text = `${quoteWords(argv)} ${after}`.trim();
      const names = command?.kind === "simple" ? command.assignments.map(({ name }) => name) : [];
      const exports = names.map((name) => `${name}=${quoteWord(getVariable(shell, name) ?? "")}`);
      return names.length === 0 ? text : `(export ${exports.join(" ")} && ${text})`;
    },
  };
}

/** A copy of the shell that runs `run`, which is what `node` was compiled to. */
export function forkedStage(shell: Shell, run: Run, node?: Command): Stage {
  const form = hostStage(() => {
    becomeOwnProcess(shell);
    shell.descriptors.forget();
    shell.subshellDepth++;
    shell.loops = 0;
    shell.finalCommand = node && finalCommandOf(node);
    hideTraps(shell);
    return exitShell(shell, statusOfSubshell(shell, run));
  });
  return {
    form: { kind: "scope", form, redirections: shell.descriptors.redirections() },
    describe: () => (node === undefined ? "..." : printCommand(node)),
  };
}

/** The stages have their pipes already. */
export function together(stages: readonly Stage[]): Stage {
  if (stages.length === 1) return stages[0];
  return {
    form: { kind: "pipeline", stages: stages.map(({ form }) => form), connections: [] },
    describe: () => stages.map((stage) => stage.describe()).join(" | "),
  };
}

/** The command that is run last, if `node` has nothing to do after it. */
export function finalCommandOf(node: Command): Command | undefined {
  if (node.kind === "sequence" || node.kind === "and-or")
    return node.commands.at(-1) && finalCommandOf(node.commands.at(-1)!);
  return node.kind === "group" || node.kind === "redirected" ? finalCommandOf(node.body) : node;
}

/** Whether this process may give itself up to `node`. */
export function isFinal(shell: Shell, node: Command | undefined): boolean {
  return (
    node === shell.finalCommand &&
    node !== undefined &&
    !shell.journal.active &&
    ![...shell.traps.values()].some(Boolean)
  );
}

export function engineCommand(shell: Shell, stage: Stage): EngineCommand {
  publishEnvironment(shell);
  return { ...stage, forValue: shell.forValue };
}

/** For a dry run: a stage that succeeds in place of a program, and takes its input if it is `fed` by a pipe. */
export function standInStage(shell: Shell, fed: boolean): Stage {
  return {
    form: { kind: "scope", form: standIn(fed), redirections: shell.descriptors.redirections() },
    describe: () => "...",
  };
}

/**
 * Gives the job once it has ended, or with job control once it has stopped. `started` is called in between, to close
 * what only the children need.
 */
export function runInForeground(
  shell: Shell,
  stage: Stage,
  node: Command | undefined,
  started?: () => void,
): Job {
  const command = engineCommand(shell, stage);
  const { jobControl, jobs, options } = shell;
  const start = (terminal?: number) => {
    const job = startJob(command, {
      lenient: true,
      jobControl: terminal === undefined ? undefined : { terminal },
    });
    started?.();
    return job;
  };
  if (jobControl !== undefined)
    return jobControl.runInForeground(start, (job) =>
      jobs.add(job, node ? printCommand(node) : "", options.pipefail),
    );
  const job = start();
  job.wait();
  tellOfSignal(shell, job);
  return job;
}

/** Names the signal that ended the job, unless that was to be expected. */
export function tellOfSignal(shell: Shell, job: Job, expected = SIGINT): void {
  const signal = terminatingSignal(waitStatusOf(job, false));
  if (signal !== undefined && ![SIGINT, SIGPIPE, expected].includes(signal))
    shell.printError(`${strsignal(signal)}\n`);
}

/** Sets `$!`. Without job control, the keyboard's signals are not meant for a job that is started with `&`. */
export function startInBackground(shell: Shell, stage: Stage, isJob: boolean): Job {
  const controlled =
    isJob && (shell.jobControl !== undefined || (shell.options.monitor && shell.subshellDepth === 0));
  const job = startJob(engineCommand(shell, stage), {
    lenient: true,
    background: true,
    jobControl: controlled ? {} : undefined,
    ignoredSignals: isJob && !controlled ? [SIGINT, SIGQUIT] : undefined,
  });
  const before = shell.lastBackground;
  shell.journal.record(() => (shell.lastBackground = before));
  shell.lastBackground = job.last.pid;
  return job;
}
